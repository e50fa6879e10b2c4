/* FLOP: a monostable that each rising edge restarts. */
#include "library/autograf/autograf.h"

enum { IN_D, IN_CLR, IN_T };
enum { OUT_Q };

typedef struct Flop {
    GwDeadline end;
    uint32_t last_d;
} Flop;

static void flop(const GwBlock *b)
{
    Flop *s = b->state;
    int32_t length = gw_in_magnitude(b, IN_T);

    if (gw_rose(gw_in_bool(b, IN_D), &s->last_d))
        s->end = gw_deadline_in_scans(b, length);
    if (gw_in_bool(b, IN_CLR))
        s->end = (GwDeadline){0};
    gw_out_bool(b, OUT_Q, !gw_deadline_reached(b, s->end));
}
GW_RUN(flop)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Trigger"), .flags = GW_PIN_REQUIRED),
    GW_FLAG(4, "CLR", GW_MSG("Clear")),
    GW_SCANS(5, "T", GW_MSG("Pulse length"), .initial = 10),
};

static const GwPin outputs[] = {
    GW_FLAG(6, "Q", GW_MSG("Pulse")),
};

const GwBlockType gw_autograf_flop = {
    .name = "autograf.FLOP",
    .title = GW_MSG("Pulse"),
    .help = GW_MSG("When D goes from 0 to 1, Q is 1 for T scans, however long D stays. Another "
                   "such edge starts the time anew, and a D that is 1 in the first scan counts as "
                   "one. In a 10 ms loop, T = 300 is 3 s.\n\n"
                   "CLR ends the pulse, and edges that come while it is 1 are lost."),
    .object = 316,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(Flop),
    .run = flop_run,
};
