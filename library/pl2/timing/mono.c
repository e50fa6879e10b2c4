/* Mono: a pulse of a set length. */
#include "library/common/monostable.h"
#include "library/pl2/family.h"

enum { TIME };
enum { IN0, IN1, ITIME };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "time", GW_INT, GW_MSG("Pulse length"), .unit = "ms", .initial = 1000,
           .max = INT32_MAX),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "in", GW_BOOL, GW_MSG("Trigger"), .repeat = 2),
    GW_PIN(11, "itime", GW_INT, GW_MSG("Added to the length"), .unit = "ms"),
};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(5)};

static void mono(const GwBlock *b)
{
    bool trigger = gw_in_bool(b, IN0) || gw_in_bool(b, IN1);
    int64_t length = (int64_t)b->param[TIME].i + gw_in_int(b, ITIME);

    pl2_out_logic(b, gw_monostable_step(b, b->state, trigger, length > 0 ? (uint32_t)length : 0));
}
GW_RUN(mono)

const GwBlockType gw_pl2_mono = {
    .name = "pl2.Mono",
    .object = 132,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Monostable pulse"),
    .help = GW_MSG("When in0 OR in1 rises, q goes to 1 for time + itime, however long the trigger "
                   "lasts. Another rise during the pulse starts the time again. While one trigger "
                   "is 1, the other has no effect.\n\n"
                   "The length is taken at the rise. itime may be negative; a length of 0 or less "
                   "gives no pulse."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwMonostable),
    .run = mono_run,
};
