/* ModbusRX, ModbusTX and ModbusTxC: Modbus transfers that repeat by themselves. */
#include "library/common/modbus/job.h"
#include "library/common/panel/blocks.h"

enum { VALUES = 16, WORDS = 2 * VALUES, LONGEST_TIMEOUT_MS = 5000 };

enum {
    PARAM_FUNCTION,
    PARAM_NUMBER,
    PARAM_OFFSET,
    PARAM_DATATYPE,
    PARAM_BAUD,
    PARAM_PARITY,
    PARAM_COMNO,
    PARAM_ADDRESS,
    PARAM_TIMEOUT
};
enum { RX_IN_DISABLE, TX_IN_VALUE = 0, TX_IN_DISABLE = VALUES };
enum { OUT_VALUE, OUT_ERROR = VALUES, TX_OUT_ERROR = 0 };

typedef enum Datatype {
    SIGNED = 0,
    UNSIGNED = 1,
    HIGH_WORD_FIRST = 2,
    LOW_WORD_FIRST = 3
} Datatype;

static Datatype datatype_of(const GwBlock *b)
{
    return gw_modbus_is_bits(b->param[PARAM_FUNCTION].u) ? UNSIGNED : b->param[PARAM_DATATYPE].u;
}

static int32_t width_of(const GwBlock *b)
{
    return datatype_of(b) >= HIGH_WORD_FIRST ? 2 : 1;
}

/* A function that goes the wrong way makes an order that fails. */
static GwModbusOrder order_of(const GwBlock *b, bool write)
{
    const GwCell *p = b->param;

    return (GwModbusOrder){
        .port = p[PARAM_COMNO].i,
        .unit = p[PARAM_ADDRESS].i,
        .function = gw_modbus_is_write(p[PARAM_FUNCTION].u) == write ? p[PARAM_FUNCTION].i : 0,
        .address = p[PARAM_OFFSET].i,
        .count = p[PARAM_NUMBER].i * width_of(b),
        .timeout_ms = p[PARAM_TIMEOUT].i,
    };
}

static void encode(const GwBlock *b, uint16_t *words)
{
    Datatype datatype = datatype_of(b);

    for (int32_t i = 0; i < b->param[PARAM_NUMBER].i; i++, words += width_of(b)) {
        int32_t value = gw_in_int(b, TX_IN_VALUE + i);

        if (gw_modbus_is_bits(b->param[PARAM_FUNCTION].u)) {
            words[0] = value != 0;
        } else if (datatype == SIGNED) {
            words[0] = (uint16_t)gw_saturate(b, value, INT16_MIN, INT16_MAX);
        } else if (datatype == UNSIGNED) {
            words[0] = (uint16_t)gw_saturate(b, value, 0, UINT16_MAX);
        } else {
            words[datatype == LOW_WORD_FIRST] = (uint16_t)((uint32_t)value >> 16);
            words[datatype != LOW_WORD_FIRST] = (uint16_t)value;
        }
    }
}

static void decode(const GwBlock *b, const uint16_t *words)
{
    Datatype datatype = datatype_of(b);

    for (int32_t i = 0; i < b->param[PARAM_NUMBER].i; i++, words += width_of(b)) {
        GwCell *out = &b->out[OUT_VALUE + i];

        if (width_of(b) == 1)
            out->i = datatype == SIGNED ? (int16_t)words[0] : words[0];
        else
            out->u = (uint32_t)words[datatype == LOW_WORD_FIRST] << 16 |
                     words[datatype != LOW_WORD_FIRST];
    }
}

/* True when the order has ended. One that the parameters no longer give is dropped. */
static bool collect(const GwBlock *b, GwModbusOrder order, bool disabled, bool *failed)
{
    GwModbusJob *job = b->state;

    if (disabled || memcmp(&job->order, &order, sizeof order) != 0)
        job->phase = GW_JOB_IDLE;
    return gw_modbus_job_collect(b, failed);
}

/* The job's memory says whether the latest transfer succeeded, so the error starts as 1. */
static void modbus_rx(const GwBlock *b)
{
    GwModbusJob *job = b->state;
    GwModbusOrder order = order_of(b, false);
    bool disabled = gw_in_bool(b, RX_IN_DISABLE);
    bool failed;

    if (collect(b, order, disabled, &failed)) {
        job->memory = !failed;
        if (!failed)
            decode(b, job->words);
    }
    if (!disabled && job->phase == GW_JOB_IDLE)
        gw_modbus_job_post(b, order);
    gw_out_bool(b, OUT_ERROR, !job->memory);
}
GW_RUN(modbus_rx)

static void modbus_tx(const GwBlock *b)
{
    GwModbusJob *job = b->state;
    GwModbusOrder order = order_of(b, true);
    bool disabled = gw_in_bool(b, TX_IN_DISABLE);
    bool failed;

    if (collect(b, order, disabled, &failed))
        job->memory = !failed;
    if (!disabled && job->phase == GW_JOB_IDLE) {
        encode(b, job->words);
        gw_modbus_job_post(b, order);
    }
    gw_out_bool(b, TX_OUT_ERROR, !job->memory);
}
GW_RUN(modbus_tx)

/* Writes and reads in turn. What it wrote is kept behind the job's words. */
static void modbus_txc(const GwBlock *b)
{
    GwModbusJob *job = b->state;
    uint16_t *written = job->words + WORDS;
    GwModbusOrder write = order_of(b, true);
    GwModbusOrder check = write;
    bool disabled = gw_in_bool(b, TX_IN_DISABLE);
    bool failed;

    check.function =
        gw_modbus_is_bits((unsigned)write.function) ? GW_MODBUS_READ_COILS : GW_MODBUS_READ_HOLDING;

    bool checking = job->order.function == check.function;
    if (collect(b, checking ? check : write, disabled, &failed)) {
        if (failed) {
            job->memory = false;
        } else if (checking) {
            decode(b, job->words);
            job->memory = memcmp(job->words, written, check.count * sizeof *written) == 0;
        } else {
            gw_modbus_job_post(b, check);
        }
    }
    if (!disabled && job->phase == GW_JOB_IDLE) {
        encode(b, job->words);
        memcpy(written, job->words, WORDS * sizeof *written);
        gw_modbus_job_post(b, write);
    }
    gw_out_bool(b, OUT_ERROR, !job->memory);
}
GW_RUN(modbus_txc)

#define BYTE(item, name, ...) GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_BYTE)

#define PARAMETERS(usual, first, last, timeout_item)                                               \
    BYTE(20, "function", GW_MSG("Modbus function"), .initial = (usual), .min = (first),            \
         .max = (last)),                                                                           \
        BYTE(21, "number", GW_MSG("Number of values"), .initial = 1, .min = 1, .max = VALUES),     \
        GW_PIN(22, "offset", GW_INT, GW_MSG("Register, from 0"), .max = UINT16_MAX),               \
        BYTE(23, "datatype", GW_MSG("Coding of values"), .max = LOW_WORD_FIRST,                    \
             .help = GW_MSG("0: a signed register. 1: an unsigned register. 2: two registers, "    \
                            "high word first. 3: two registers, low word first.")),                \
        GW_PIN(24, "baud", GW_INT, GW_MSG("Line speed"), GW_NO_EFFECT),                            \
        BYTE(25, "parity", GW_MSG("Parity"), GW_NO_EFFECT),                                        \
        BYTE(26, "comno", GW_MSG("Modbus port"), .initial = 1, .min = 1, .max = UINT8_MAX),        \
        BYTE(27, "address", GW_MSG("Slave address"), .initial = 1, .min = 1, .max = UINT8_MAX),    \
        GW_PIN(timeout_item, "timeout", GW_INT, GW_MSG("Reply timeout"), .format = GW_FORMAT_INT,  \
               .unit = "ms", .max = LONGEST_TIMEOUT_MS,                                            \
               .help = GW_MSG("0 takes the port's timeout."))

#define DISABLE_PIN GW_PIN(29, "disable", GW_BOOL, GW_MSG("Stop communicating"))
#define ERROR_PIN(flags_)                                                                          \
    GW_PIN(19, "error", GW_BOOL, GW_MSG("Transfer failed"), .flags = (flags_),                     \
           .help = GW_MSG("It is 1 until a transfer succeeds. The simulator has no slaves."))
#define VALUE_PINS(item, name) GW_PIN(item, name, GW_INT, GW_MSG("Value"), .repeat = VALUES)

static const GwPin rx_parameters[] = {
    PARAMETERS(GW_MODBUS_READ_HOLDING, GW_MODBUS_READ_COILS, GW_MODBUS_READ_INPUT, 30),
};
static const GwPin tx_parameters[] = {
    PARAMETERS(GW_MODBUS_WRITE_REGISTERS, GW_MODBUS_WRITE_COIL, GW_MODBUS_WRITE_REGISTERS, 30),
};
static const GwPin txc_parameters[] = {
    PARAMETERS(GW_MODBUS_WRITE_REGISTERS, GW_MODBUS_WRITE_COIL, GW_MODBUS_WRITE_REGISTERS, 50),
};

static const GwPin rx_inputs[] = {DISABLE_PIN};
static const GwPin tx_inputs[] = {VALUE_PINS(3, "in"), DISABLE_PIN};

static const GwPin rx_outputs[] = {VALUE_PINS(3, "out"), ERROR_PIN(GW_PIN_HEALTH)};
static const GwPin tx_outputs[] = {ERROR_PIN(0)};
static const GwPin txc_outputs[] = {VALUE_PINS(30, "out"), ERROR_PIN(0)};

const GwBlockType gw_pl2_modbus_rx = {
    .name = "pl2.ModbusRX",
    .title = GW_MSG("Poll a Modbus slave"),
    .help = GW_MSG(
        "Reads up to 16 values from a slave again and again, at most once a scan. The function is "
        "1 for coils, 2 for discrete inputs, 3 for holding registers or 4 for input registers. "
        "After a failure, and while disabled, the outputs keep their values."),
    .object = 1,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .parameters = GW_PINS(rx_parameters),
    .inputs = GW_PINS(rx_inputs),
    .outputs = GW_PINS(rx_outputs),
    .state_size = GW_MODBUS_JOB_SIZE(WORDS),
    .run = modbus_rx_run,
};

const GwBlockType gw_pl2_modbus_tx = {
    .name = "pl2.ModbusTX",
    .title = GW_MSG("Send to a Modbus slave"),
    .help = GW_MSG(
        "Writes up to 16 values to a slave again and again, at most once a scan. The function is "
        "15 for coils or 16 for holding registers; 5 and 6 write them one by one."),
    .object = 2,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .parameters = GW_PINS(tx_parameters),
    .inputs = GW_PINS(tx_inputs),
    .outputs = GW_PINS(tx_outputs),
    .state_size = GW_MODBUS_JOB_SIZE(WORDS),
    .run = modbus_tx_run,
};

const GwBlockType gw_pl2_modbus_txc = {
    .name = "pl2.ModbusTxC",
    .title = GW_MSG("Send to a Modbus slave and check"),
    .help = GW_MSG("Writes as ModbusTX does, then reads the same addresses back to its outputs. It "
                   "is also an error when they differ from what was written."),
    .object = 187,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .parameters = GW_PINS(txc_parameters),
    .inputs = GW_PINS(tx_inputs),
    .outputs = GW_PINS(txc_outputs),
    .state_size = GW_MODBUS_JOB_SIZE(2 * WORDS),
    .run = modbus_txc_run,
};
