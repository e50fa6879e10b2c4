/* CAIO and CAIO12: analogue CAN modules. */
#include "library/common/canopen/blocks.h"
#include "library/common/curves.h"
#include "library/common/lag.h"

enum { FULL_SCALE = INT16_MAX };

enum {
    USED_IN = CAN_ADDRESS_SLOT + 1,
    USED_OUT,
    FILTER,
    LOAD,
    SCALES,
    RANGES = SCALES + GW_CAN_WORDS_OUT,
};
enum { AI = GW_CAN_WORDS_OUT, GOOD = AI + GW_CAN_WORDS_IN };
enum { OK = GW_CAN_WORDS_IN, AO };

#define RANGE(n) FIELD_RANGE(n, 22 + 2 * (n), 56 + (n))

/* CAIO12 has all but the last. */
static const GwPin parameter_pins[] = {
    CAN_PORT,
    CAN_MODULE_ADDRESS(21),
    CAN_USED_IN(GW_CAN_WORDS_IN),
    CAN_USED_OUT(GW_CAN_WORDS_OUT),
    GW_PIN(55, "filter", GW_INT, GW_MSG("Time constant"), .unit = "ms", .format = GW_FORMAT_INT,
           .max = INT16_MAX),
    CAN_BYTE(68, "load", GW_MSG("Read the service settings"), GW_NO_EFFECT),
    GW_PIN(46, "scale", GW_REAL, GW_MSG("Value at full scale"), .initial = 100,
           .repeat = GW_CAN_WORDS_OUT),
    RANGE(0),
    RANGE(1),
    RANGE(2),
    RANGE(3),
    RANGE(4),
    RANGE(5),
    RANGE(6),
    RANGE(7),
    RANGE(8),
    RANGE(9),
    RANGE(10),
    RANGE(11),
    GW_PIN(69, "Linearisation", GW_TEXT, GW_MSG("Sensor curves"), .check = gw_check_no_curves),
};
static const GwPin input_pins[] = {
    GW_PIN(15, "out", GW_REAL, GW_MSG("Analogue output"), .repeat = GW_CAN_WORDS_OUT),
    FIELD_AI(GW_CAN_WORDS_IN),
    FIELD_GOOD(0),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Analogue input"), .repeat = GW_CAN_WORDS_IN),
    FIELD_HEALTH,
    FIELD_AO(GW_CAN_WORDS_OUT),
};

typedef struct Analogue {
    GwCanModule module;
    GwWide filtered[GW_CAN_WORDS_IN]; /* in % */
} Analogue;

static double share_of_scale(const GwBlock *b, unsigned channel)
{
    float scale = b->param[SCALES + channel].r;

    if (scale == 0) {
        gw_fault(b, GW_FAULT_DIVISION);
        return 0;
    }

    double share = (double)gw_in_real(b, channel) / scale;
    return share < 0 ? 0 : share > 1 ? 1 : share;
}

/* The filter starts from the first good reading. */
static float reading(const GwBlock *b, unsigned channel)
{
    Analogue *state = b->state;
    const GwCell *range = &b->param[RANGES + channel * FIELD_RANGE_SLOTS];
    double percent = can_module_is_wired(b) ? gw_in_real(b, AI + channel)
                                            : state->module.words_in[channel] * 100.0 / FULL_SCALE;

    if (b->out[OK].i)
        percent = gw_lag_next(b, gw_wide_value(state->filtered[channel]), (float)percent,
                              (float)b->param[FILTER].i / 1000);
    state->filtered[channel] = gw_wide(percent);
    return field_scale(range, percent);
}

static void caio(const GwBlock *b)
{
    GwCanModule *module = b->state;
    GwCanShape shape = {.words_in = (uint8_t)b->param[USED_IN].i,
                        .words_out = (uint8_t)b->param[USED_OUT].i};
    bool good = can_module_ask(b, shape, GOOD);

    for (unsigned i = 0; i < GW_CAN_WORDS_OUT; i++) {
        double share = i < shape.words_out ? share_of_scale(b, i) : 0;

        module->words_out[i] = (int16_t)lround(share * FULL_SCALE);
        gw_out_real(b, AO + i, (float)(share * 100));
    }
    for (unsigned i = 0; good && i < GW_CAN_WORDS_IN; i++)
        gw_out_real(b, i, i < shape.words_in ? reading(b, i) : 0);
    gw_out_bool(b, OK, good);
}
GW_RUN(caio)

#define ANALOGUE_MODULE                                                                            \
    .category = GW_CATEGORY_FIELD, .basis = GW_BASIS_INFERRED,                                     \
    .title = GW_MSG("CAN module, 12 analogue inputs and 6 outputs"),                               \
    .help = GW_MSG(                                                                                \
        "in0 to in11 are the analogue inputs of the CiA 401 module at address. A reading of 0 "    \
        "gives Dmez and one of 32767 gives Hmez; korekce is added, and filter smooths the "        \
        "result. While a channel fails, as in the simulator, ok is 0 and they keep their last "    \
        "values.\n\n"                                                                              \
        "out0 to out5 set its analogue outputs: 0 to scale is sent as 0 to 32767. While the "      \
        "program is stopped, each gets the safe value of the signal that is wired to it, or "      \
        "else 0."),                                                                                \
    .inputs = GW_PINS(input_pins), .outputs = GW_PINS(output_pins),                                \
    .state_size = sizeof(Analogue), .run = caio_run

const GwBlockType gw_pl2_caio = {
    .name = "pl2.CAIO",
    .object = GW_OBJECT_CAIO,
    .parameters = GW_PINS(parameter_pins),
    ANALOGUE_MODULE,
};

const GwBlockType gw_pl2_caio12 = {
    .name = "pl2.CAIO12",
    .object = GW_OBJECT_CAIO12,
    .parameters = {parameter_pins, GW_COUNT(parameter_pins) - 1},
    ANALOGUE_MODULE,
};
