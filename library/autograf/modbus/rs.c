/* RS_GET, RS_GETIN, RS_RX, RS_SET and RS_WX: one Modbus transfer for each rise of ENB. */
#include "library/autograf/autograf.h"
#include "library/common/modbus/job.h"

enum { PARAM_PORT };
enum { IN_ENB, IN_NOD, IN_ADR, IN_X, IN_INPUTS = IN_X };
enum { OUT_RDY, OUT_ERR, OUT_Y };

_Static_assert((int)GW_MAX_PINS <= (int)GW_MODBUS_JOB_WORDS, "a job holds the largest block");

static void begin(const GwBlock *b, GwModbusFunction function, int32_t count)
{
    GwModbusJob *job = b->state;
    int32_t address = gw_in_int(b, IN_ADR);

    /* A register is signed, so the upper addresses may come as negative numbers. */
    if (address < 0 && address >= INT16_MIN)
        address += GW_MODBUS_ADDRESSES;
    for (int32_t i = 0; gw_modbus_is_write(function) && i < count; i++)
        job->words[i] = (uint16_t)gw_in_register(b, IN_X + i);
    gw_modbus_job_post(
        b, (GwModbusOrder){b->param[PARAM_PORT].i, gw_in_int(b, IN_NOD), function, address, count});
    gw_out_bool(b, OUT_RDY, false);
    gw_out_bool(b, OUT_ERR, false);
}

static void transfer(const GwBlock *b, GwModbusFunction function, int32_t count)
{
    GwModbusJob *job = b->state;
    bool failed;

    if (gw_rose(gw_in_bool(b, IN_ENB), &job->memory)) {
        begin(b, function, count);
    } else if (!gw_in_bool(b, IN_ENB)) {
        job->phase = GW_JOB_IDLE;
    } else if (gw_modbus_job_collect(b, &failed)) {
        failed |= job->order.count != count; /* an online change has resized the block */
        gw_out_bool(b, OUT_RDY, true);
        gw_out_bool(b, OUT_ERR, failed);
        for (int32_t i = 0; !failed && !gw_modbus_is_write(function) && i < count; i++)
            gw_out_register(b, OUT_Y + i, (int16_t)job->words[i]);
    }
}

static void rs_set(const GwBlock *b)
{
    transfer(b, GW_MODBUS_WRITE_REGISTER, 1);
}
GW_RUN(rs_set)

static void rs_get(const GwBlock *b)
{
    transfer(b, GW_MODBUS_READ_HOLDING, 1);
}
GW_RUN(rs_get)

static void rs_getin(const GwBlock *b)
{
    transfer(b, GW_MODBUS_READ_INPUT, 1);
}
GW_RUN(rs_getin)

static void rs_rx(const GwBlock *b)
{
    transfer(b, gw_in_bool(b, IN_INPUTS) ? GW_MODBUS_READ_INPUT : GW_MODBUS_READ_HOLDING,
             (int32_t)b->size);
}
GW_RUN(rs_rx)

static void rs_wx(const GwBlock *b)
{
    transfer(b, GW_MODBUS_WRITE_REGISTERS, (int32_t)b->size);
}
GW_RUN(rs_wx)

#define REQUEST_PINS                                                                               \
    GW_FLAG(4, "ENB", GW_MSG("Start"), .flags = GW_PIN_REQUIRED,                                   \
            .help =                                                                                \
                GW_MSG("Its rise clears RDY and starts one transfer. Hold it until RDY is 1.")),   \
        GW_REGISTER(5, "NOD", GW_MSG("Slave address"), .initial = 1, .min = 1, .max = UINT8_MAX),  \
        GW_PIN(6, "ADR", GW_INT, GW_MSG("Register, from 0"), .min = INT16_MIN, .max = UINT16_MAX)

#define RESULT_PINS                                                                                \
    GW_FLAG(7, "RDY", GW_MSG("Transfer ended")),                                                   \
        GW_FLAG(8, "ERR", GW_MSG("Transfer failed"),                                               \
                .help =                                                                            \
                    GW_MSG("The slave refused or did not answer. The simulator has no slaves."))

static const GwPin parameters[] = {
    GW_PIN(3, "port", GW_INT, GW_MSG("Modbus port"), .initial = 1, .min = 1, .max = UINT8_MAX),
};

static const GwPin get_inputs[] = {REQUEST_PINS};
static const GwPin rx_inputs[] = {REQUEST_PINS, GW_FLAG(9, "IN/R", GW_MSG("Input registers"))};
static const GwPin set_inputs[] = {REQUEST_PINS, GW_REGISTER(10, "X", GW_MSG("Value"))};
static const GwPin wx_inputs[] = {
    REQUEST_PINS,
    GW_REGISTER(10, "X", GW_MSG("Value"), .flags = GW_PIN_EXPANDS),
};

static const GwPin write_outputs[] = {RESULT_PINS};
static const GwPin get_outputs[] = {RESULT_PINS, GW_REGISTER(10, "Y", GW_MSG("Value"))};
static const GwPin rx_outputs[] = {
    RESULT_PINS,
    GW_REGISTER(10, "Y", GW_MSG("Value"), .flags = GW_PIN_EXPANDS),
};

const GwBlockType gw_autograf_rs_set = {
    .name = "autograf.RS_SET",
    .title = GW_MSG("Write a Modbus register"),
    .help = GW_MSG(
        "When ENB rises, writes X to the holding register ADR of the slave NOD, with function 6."),
    .object = 338,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_MANUAL,
    .parameters = GW_PINS(parameters),
    .inputs = GW_PINS(set_inputs),
    .outputs = GW_PINS(write_outputs),
    .state_size = GW_MODBUS_JOB_SIZE(1),
    .run = rs_set_run,
};

const GwBlockType gw_autograf_rs_get = {
    .name = "autograf.RS_GET",
    .title = GW_MSG("Read a Modbus register"),
    .help = GW_MSG("When ENB rises, reads the holding register ADR of the slave NOD, with function "
                   "3. Y is valid while RDY is 1 and ERR is 0."),
    .object = 339,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_MANUAL,
    .parameters = GW_PINS(parameters),
    .inputs = GW_PINS(get_inputs),
    .outputs = GW_PINS(get_outputs),
    .state_size = GW_MODBUS_JOB_SIZE(1),
    .run = rs_get_run,
};

const GwBlockType gw_autograf_rs_getin = {
    .name = "autograf.RS_GETIN",
    .title = GW_MSG("Read a Modbus input"),
    .help = GW_MSG("When ENB rises, reads the input register ADR of the slave NOD, with function "
                   "4. Y is valid while RDY is 1 and ERR is 0."),
    .object = 350,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_MANUAL,
    .parameters = GW_PINS(parameters),
    .inputs = GW_PINS(get_inputs),
    .outputs = GW_PINS(get_outputs),
    .state_size = GW_MODBUS_JOB_SIZE(1),
    .run = rs_getin_run,
};

const GwBlockType gw_autograf_rs_rx = {
    .name = "autograf.RS_RX",
    .title = GW_MSG("Read Modbus registers"),
    .help = GW_MSG(
        "When ENB rises, reads the registers of the slave NOD from ADR on: holding registers, or "
        "input registers if IN/R is 1. The outputs are valid while RDY is 1 and ERR is 0."),
    .object = 351,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_MANUAL,
    .parameters = GW_PINS(parameters),
    .inputs = GW_PINS(rx_inputs),
    .outputs = GW_PINS(rx_outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .state_size = GW_MODBUS_JOB_SIZE(GW_MAX_PINS),
    .run = rs_rx_run,
};

const GwBlockType gw_autograf_rs_wx = {
    .name = "autograf.RS_WX",
    .title = GW_MSG("Write Modbus registers"),
    .help = GW_MSG("When ENB rises, writes the inputs X to the holding registers of the slave NOD "
                   "from ADR on, with function 16."),
    .object = 352,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_MANUAL,
    .parameters = GW_PINS(parameters),
    .inputs = GW_PINS(wx_inputs),
    .outputs = GW_PINS(write_outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .state_size = GW_MODBUS_JOB_SIZE(GW_MAX_PINS),
    .run = rs_wx_run,
};
