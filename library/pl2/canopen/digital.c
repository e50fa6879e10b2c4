/* CBI, CBO and CBIO: digital CAN modules. */
#include "library/common/canopen/blocks.h"
#include "library/common/field-pins.h"

enum { METERS = 4, CBIO_BITS = 8 };

typedef struct Digital {
    GwCanModule module;
    uint32_t was_good;
    struct {
        uint32_t level;
        uint32_t timing; /* a rise has been seen since the values became good */
        uint32_t elapsed_ms;
    } meters[METERS];
} Digital;

static bool check_states(const char *text, GwTextProblem *problem)
{
    return gw_check_bits(text, GW_CAN_BITS, GW_MSG("expected up to 16 digits, each 0 or 1"),
                         problem);
}

#define FILTER CAN_BYTE(29, "filtr", GW_MSG("Input filter"), GW_NO_EFFECT)
#define COUNTER_PERIOD(item)                                                                       \
    CAN_BYTE(item, "CANper", GW_MSG("Period of counter reports"), GW_NO_EFFECT)
#define SWITCH_OFF(item)                                                                           \
    GW_PIN(item, "Switch_off", GW_TEXT, GW_MSG("Outputs while stopped"), .check = check_states,    \
           .help = GW_MSG("A 0 or 1 for each channel, from channel 0 on. Each of the rest gets "   \
                          "the safe value of the signal that is wired to it, or else 0."))
#define RELAYS(item, name, from, count)                                                            \
    GW_PIN(item, name, GW_BOOL, GW_MSG("Relay output"), .first = (from), .repeat = (count))
#define LED(item, name) GW_PIN(item, name, GW_BOOL, GW_MSG("Indicator"))
#define CONTACTS(name, count) GW_PIN(3, name, GW_BOOL, GW_MSG("Digital input"), .repeat = (count))
#define PERIODS                                                                                    \
    GW_PIN(20, "period", GW_INT, GW_MSG("Time between rises"), .repeat = METERS, .unit = "ms",     \
           .format = GW_FORMAT_WORD,                                                               \
           .help = GW_MSG("Of inputs 0 to 3, in whole scans. It stops at 65535."))
#define COUNTERS                                                                                   \
    GW_PIN(24, "counter", GW_INT, GW_MSG("Count of rises"), .repeat = METERS,                      \
           .format = GW_FORMAT_WORD,                                                               \
           .help = GW_MSG("Of inputs 0 to 3; after 65535 comes 0. The block counts, not the "      \
                          "module, so a pulse that is shorter than a scan may be missed."))

/* The inputs start with `count` commands, of which the first `used` are obeyed. */
static void drive(const GwBlock *b, unsigned count, unsigned used, unsigned switch_off_slot,
                  unsigned do_slot)
{
    GwCanModule *module = b->state;
    const char *states = (const char *)&b->param[switch_off_slot];

    module->bits_out = module->safe_bits = 0;
    module->safe_mask = (uint16_t)((1U << strlen(states)) - 1);
    for (unsigned i = 0; i < count; i++) {
        bool level = i < used && gw_in_bool(b, i);

        module->bits_out |= (uint16_t)(level << i);
        module->safe_bits |= (uint16_t)((states[i] == '1') << i);
        gw_out_bool(b, do_slot + i, level);
    }
}

/* The outputs start with `count` contacts, the periods, the counters and ok. */
static void sense(const GwBlock *b, unsigned count, unsigned di_slot, bool good)
{
    Digital *state = b->state;
    GwCell *periods = b->out + count;
    GwCell *counters = periods + METERS;

    for (unsigned i = 0; good && i < count; i++) {
        bool level = can_module_is_wired(b) ? gw_in_bool(b, di_slot + i) : state->module.bits_in[i];

        gw_out_bool(b, i, i < state->module.shape.bits_in && level);
    }
    for (unsigned i = 0; i < METERS; i++) {
        uint64_t elapsed = (uint64_t)state->meters[i].elapsed_ms + b->scan->period;
        bool rose = gw_rose(b->out[i].i, &state->meters[i].level) && state->was_good;

        elapsed = elapsed < UINT16_MAX ? elapsed : UINT16_MAX;
        /* Pulses that have ceased must not look as frequent as ever. */
        if (good && state->meters[i].timing && (rose || elapsed > periods[i].u))
            periods[i].u = (uint32_t)elapsed;
        counters[i].u = (counters[i].u + rose) & UINT16_MAX;
        state->meters[i].elapsed_ms = rose ? 0 : (uint32_t)elapsed;
        state->meters[i].timing = good && (rose || state->meters[i].timing);
    }
    state->was_good = good;
    gw_out_bool(b, count + 2 * METERS, good);
}

/* CBI */

enum { CBI_USED_IN = CAN_ADDRESS_SLOT + 1 };

static const GwPin cbi_parameters[] = {
    CAN_PORT, CAN_MODULE_ADDRESS(19), CAN_USED_IN(GW_CAN_BITS), FILTER, COUNTER_PERIOD(30),
};
static const GwPin cbi_inputs[] = {FIELD_DI(GW_CAN_BITS), FIELD_GOOD(0)};
static const GwPin cbi_outputs[] = {CONTACTS("X", GW_CAN_BITS), PERIODS, COUNTERS, FIELD_HEALTH};

static void cbi(const GwBlock *b)
{
    GwCanShape shape = {.bits_in = (uint8_t)b->param[CBI_USED_IN].i};

    sense(b, GW_CAN_BITS, 0, can_module_ask(b, shape, GW_CAN_BITS));
}
GW_RUN(cbi)

const GwBlockType gw_pl2_cbi = {
    .name = "pl2.CBI",
    .object = GW_OBJECT_CBI,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("CAN module, 16 digital inputs"),
    .help = GW_MSG("X0 to X15 are the digital inputs of the CiA 401 module at address. While they "
                   "cannot be read, as in the simulator, ok is 0 and they keep their last values."),
    .parameters = GW_PINS(cbi_parameters),
    .inputs = GW_PINS(cbi_inputs),
    .outputs = GW_PINS(cbi_outputs),
    .state_size = sizeof(Digital),
    .run = cbi_run,
};

/* CBO */

enum { CBO_USED_OUT = CAN_ADDRESS_SLOT + 1, CBO_SWITCH_OFF };

static const GwPin cbo_parameters[] = {
    CAN_PORT,
    CAN_MODULE_ADDRESS(19),
    CAN_USED_OUT(GW_CAN_BITS),
    SWITCH_OFF(20),
};
static const GwPin cbo_inputs[] = {
    RELAYS(3, "Y", 0, 3),  LED(6, "LED0"),        RELAYS(7, "Y", 3, 3),
    LED(10, "LED1"),       RELAYS(11, "Y", 6, 3), LED(14, "LED2"),
    RELAYS(15, "Y", 9, 3), LED(18, "LED3"),       FIELD_GOOD(0),
};
static const GwPin cbo_outputs[] = {FIELD_OK, FIELD_DO(GW_CAN_BITS)};

static void cbo(const GwBlock *b)
{
    GwCanShape shape = {.bits_out = (uint8_t)b->param[CBO_USED_OUT].i};

    drive(b, GW_CAN_BITS, shape.bits_out, CBO_SWITCH_OFF, 1);
    gw_out_bool(b, 0, can_module_ask(b, shape, GW_CAN_BITS));
}
GW_RUN(cbo)

const GwBlockType gw_pl2_cbo = {
    .name = "pl2.CBO",
    .object = GW_OBJECT_CBO,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("CAN module, 12 relays"),
    .help = GW_MSG("Sets 16 digital outputs of the CiA 401 module at address. Every fourth channel "
                   "is an indicator: Y0 to Y2 are channels 0 to 2, LED0 is channel 3, Y3 is "
                   "channel 4, and so on. ok is 1 while the module takes them, and 0 in the "
                   "simulator."),
    .parameters = GW_PINS(cbo_parameters),
    .inputs = GW_PINS(cbo_inputs),
    .outputs = GW_PINS(cbo_outputs),
    .state_size = sizeof(GwCanModule),
    .run = cbo_run,
};

/* CBIO */

enum {
    CBIO_USED_IN = CAN_ADDRESS_SLOT + 1,
    CBIO_USED_OUT,
    CBIO_FILTER,
    CBIO_PERIOD,
    CBIO_SWITCH_OFF
};
enum { CBIO_DI = CBIO_BITS, CBIO_GOOD = CBIO_DI + CBIO_BITS };
enum { CBIO_DO = CBIO_BITS + 2 * METERS + 1 };

static const GwPin cbio_parameters[] = {
    CAN_PORT, CAN_MODULE_ADDRESS(19), CAN_USED_IN(CBIO_BITS), CAN_USED_OUT(CBIO_BITS),
    FILTER,   COUNTER_PERIOD(55),     SWITCH_OFF(30),
};
static const GwPin cbio_inputs[] = {
    RELAYS(11, "in", 0, CBIO_BITS),
    FIELD_DI(CBIO_BITS),
    FIELD_GOOD(0),
};
static const GwPin cbio_outputs[] = {
    CONTACTS("out", CBIO_BITS), PERIODS, COUNTERS, FIELD_HEALTH, FIELD_DO(CBIO_BITS),
};

static void cbio(const GwBlock *b)
{
    GwCanShape shape = {.bits_in = (uint8_t)b->param[CBIO_USED_IN].i,
                        .bits_out = (uint8_t)b->param[CBIO_USED_OUT].i};

    drive(b, CBIO_BITS, shape.bits_out, CBIO_SWITCH_OFF, CBIO_DO);
    sense(b, CBIO_BITS, CBIO_DI, can_module_ask(b, shape, CBIO_GOOD));
}
GW_RUN(cbio)

const GwBlockType gw_pl2_cbio = {
    .name = "pl2.CBIO",
    .object = GW_OBJECT_CBIO,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("CAN module, 8 inputs and 8 relays"),
    .help = GW_MSG("in0 to in7 set the digital outputs of the CiA 401 module at address, and out0 "
                   "to out7 are its digital inputs. While a channel fails, as in the simulator, ok "
                   "is 0 and out0 to out7 keep their last values."),
    .parameters = GW_PINS(cbio_parameters),
    .inputs = GW_PINS(cbio_inputs),
    .outputs = GW_PINS(cbio_outputs),
    .state_size = sizeof(Digital),
    .run = cbio_run,
};
