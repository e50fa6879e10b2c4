/* CCPU-02, CCPU-03 and CCPU-21: the terminals of a central unit. */
#include "library/common/curves.h"
#include "library/common/field-pins.h"
#include "library/common/lag.h"

enum { MOST_BITS = 8, ANALOGUE_IN = 6, ANALOGUE_OUT = 2 };
enum { RANGE_CELLS = ANALOGUE_IN * FIELD_RANGE_SLOTS };

/* The inputs are the field's bits and readings, good, and the scheme's bits and settings. The
 * outputs are the same five the other way round, so that a value keeps its slot. */
typedef struct Unit {
    unsigned bits_in, words_in, bits_out, words_out;
    unsigned switch_slot; /* of Counter_switch */
    bool filters;
} Unit;

typedef struct Central {
    uint32_t levels[MOST_BITS];
    GwWide filtered[ANALOGUE_IN];
} Central;

static bool check_switches(const char *text, GwTextProblem *problem)
{
    return gw_check_bits(text, MOST_BITS, GW_MSG("expected up to 8 digits, each 0 or 1"), problem);
}

/* An input that is 1 when it becomes good has not risen. */
static void take_bit(const GwBlock *b, const Unit *unit, unsigned slot, bool was_good)
{
    Central *state = b->state;
    bool rose = gw_rose(gw_in_bool(b, slot), &state->levels[slot]) && was_good;

    if (((const char *)&b->param[unit->switch_slot])[slot] == '1')
        b->out[slot].u = (b->out[slot].u + rose) & INT16_MAX;
    else
        gw_out_bool(b, slot, gw_in_bool(b, slot));
}

/* The filter starts from the first good reading. */
static void take_word(const GwBlock *b, const Unit *unit, unsigned channel, bool was_good)
{
    Central *state = b->state;
    const GwCell *range = &b->param[(size_t)channel * FIELD_RANGE_SLOTS];
    double percent = gw_in_real(b, unit->bits_in + channel);

    if (unit->filters && was_good)
        percent = gw_lag_next(b, gw_wide_value(state->filtered[channel]), (float)percent,
                              (float)b->param[RANGE_CELLS].i / 10);
    state->filtered[channel] = gw_wide(percent);
    gw_out_real(b, unit->bits_in + channel, field_scale(range, percent));
}

static void serve(const GwBlock *b, const Unit *unit)
{
    unsigned quality = unit->bits_in + unit->words_in;
    bool good = gw_in_bool(b, quality);
    bool was_good = b->out[quality].i;

    for (unsigned i = 0; good && i < unit->bits_in; i++)
        take_bit(b, unit, i, was_good);
    for (unsigned i = 0; good && i < unit->words_in; i++)
        take_word(b, unit, i, was_good);
    for (unsigned slot = quality; slot <= quality + unit->bits_out + unit->words_out; slot++)
        b->out[slot] = b->cells[b->in[slot]];
}

#define RANGE(n) FIELD_RANGE(n, 30 + 3 * (n), 62 + (n))
#define RANGES RANGE(0), RANGE(1), RANGE(2), RANGE(3), RANGE(4), RANGE(5)
#define SWITCHES(item)                                                                             \
    GW_PIN(item, "Counter_switch", GW_TEXT, GW_MSG("Inputs that count"), .check = check_switches,  \
           .help = GW_MSG("A 0 or 1 for each input, from bin0 on. With 1 it counts rises, scan "   \
                          "by scan; after 32767 comes 0."))
#define CURVES                                                                                     \
    GW_PIN(69, "Linearisation", GW_TEXT, GW_MSG("Sensor curves"), .check = gw_check_no_curves)
#define BIN(count)                                                                                 \
    GW_PIN(9, "bin", GW_INT, GW_MSG("Digital input"), .repeat = (count), .format = GW_FORMAT_INT)
#define AIN GW_PIN(3, "ain", GW_REAL, GW_MSG("Analogue input"), .repeat = ANALOGUE_IN)
#define AOUT(name) GW_PIN(17, name, GW_REAL, GW_MSG("Analogue output"), .repeat = ANALOGUE_OUT)
#define BOUT(item, from, count)                                                                    \
    GW_PIN(item, "bout", GW_BOOL, GW_MSG("Relay output"), .first = (from), .repeat = (count))
#define LAMPS(item, name, from, count)                                                             \
    GW_PIN(item, name, GW_BOOL, GW_MSG("Indicator"), .first = (from), .repeat = (count))

#define CENTRAL_UNIT                                                                               \
    .category = GW_CATEGORY_FIELD, .basis = GW_BASIS_INFERRED, .state_size = sizeof(Central),      \
    .help =                                                                                        \
        GW_MSG("Wire the pins in capitals to signals that have channels, and the others to the "   \
               "scheme. DI gives bin. Where there are analogue inputs, an AI of 0 gives an ain "   \
               "of Dmez and one of 100 gives Hmez, and korekce is added. While good is 0, so is "  \
               "ok, and bin and ain keep their last values.\n\nThe scheme's relay outputs, "       \
               "indicators and analogue outputs go to DO, LED and AO, in order.")

/* CCPU-03 */

static const GwPin ccpu03_parameters[] = {SWITCHES(25)};
static const GwPin ccpu03_inputs[] = {FIELD_DI(8), FIELD_GOOD(GW_PIN_REQUIRED), BOUT(20, 1, 4),
                                      LAMPS(30, "bout", 5, 4)};
static const GwPin ccpu03_outputs[] = {BIN(8), FIELD_OK, FIELD_DO(4), FIELD_LED(4)};

static void ccpu03(const GwBlock *b)
{
    serve(b, &(Unit){.bits_in = 8, .bits_out = 8});
}
GW_RUN(ccpu03)

const GwBlockType gw_pl2_ccpu03 = {
    .name = "pl2.CCPU-03",
    .object = 3,
    .title = GW_MSG("Central unit, digital terminals"),
    .parameters = GW_PINS(ccpu03_parameters),
    .inputs = GW_PINS(ccpu03_inputs),
    .outputs = GW_PINS(ccpu03_outputs),
    .run = ccpu03_run,
    CENTRAL_UNIT,
};

/* CCPU-02 */

static const GwPin ccpu02_parameters[] = {
    RANGES,
    GW_PIN(60, "load", GW_INT, GW_MSG("Read the service settings"), .format = GW_FORMAT_BYTE,
           GW_NO_EFFECT),
    SWITCHES(50),
    CURVES,
};
static const GwPin ccpu02_inputs[] = {
    FIELD_DI(8),    FIELD_AI(ANALOGUE_IN),   FIELD_GOOD(GW_PIN_REQUIRED),
    BOUT(23, 4, 4), LAMPS(19, "bout", 0, 4), AOUT("out"),
};
static const GwPin ccpu02_outputs[] = {BIN(8),      AIN,          FIELD_OK,
                                       FIELD_DO(4), FIELD_LED(4), FIELD_AO(ANALOGUE_OUT)};

static void ccpu02(const GwBlock *b)
{
    serve(b, &(Unit){8, ANALOGUE_IN, 8, ANALOGUE_OUT, .switch_slot = RANGE_CELLS + 1});
}
GW_RUN(ccpu02)

const GwBlockType gw_pl2_ccpu02 = {
    .name = "pl2.CCPU-02",
    .object = 11,
    .title = GW_MSG("Central unit, analogue terminals and 4 outputs"),
    .parameters = GW_PINS(ccpu02_parameters),
    .inputs = GW_PINS(ccpu02_inputs),
    .outputs = GW_PINS(ccpu02_outputs),
    .run = ccpu02_run,
    CENTRAL_UNIT,
};

/* CCPU-21 */

static const GwPin ccpu21_parameters[] = {
    RANGES,
    GW_PIN(77, "filter", GW_INT, GW_MSG("Time constant"), .unit = "0.1 s",
           .format = GW_FORMAT_BYTE),
    SWITCHES(50),
    CURVES,
};
static const GwPin ccpu21_inputs[] = {
    FIELD_DI(6),    FIELD_AI(ANALOGUE_IN),  FIELD_GOOD(GW_PIN_REQUIRED),
    BOUT(19, 0, 8), LAMPS(27, "com", 0, 3), AOUT("aout"),
};
static const GwPin ccpu21_outputs[] = {BIN(6),      AIN,          FIELD_OK,
                                       FIELD_DO(8), FIELD_LED(3), FIELD_AO(ANALOGUE_OUT)};

static void ccpu21(const GwBlock *b)
{
    serve(b, &(Unit){6, ANALOGUE_IN, 11, ANALOGUE_OUT, .switch_slot = RANGE_CELLS + 1,
                     .filters = true});
}
GW_RUN(ccpu21)

const GwBlockType gw_pl2_ccpu21 = {
    .name = "pl2.CCPU-21",
    .object = 44,
    .title = GW_MSG("Central unit, analogue terminals and 8 outputs"),
    .parameters = GW_PINS(ccpu21_parameters),
    .inputs = GW_PINS(ccpu21_inputs),
    .outputs = GW_PINS(ccpu21_outputs),
    .run = ccpu21_run,
    CENTRAL_UNIT,
};
