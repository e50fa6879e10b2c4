/* ON_DEL: a flag whose rise is delayed. */
#include "library/autograf/autograf.h"

enum { IN_D, IN_T };
enum { OUT_Q };

typedef struct OnDelay {
    GwDeadline end;
    uint32_t last_d;
} OnDelay;

static void on_del(const GwBlock *b)
{
    OnDelay *s = b->state;
    bool on = gw_in_bool(b, IN_D);
    int32_t delay = gw_in_magnitude(b, IN_T);

    if (gw_rose(on, &s->last_d))
        s->end = gw_deadline_in_scans(b, delay);
    gw_out_bool(b, OUT_Q, on && gw_deadline_reached(b, s->end));
}
GW_RUN(on_del)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Input"), .flags = GW_PIN_REQUIRED),
    GW_SCANS(4, "T", GW_MSG("Delay"), .initial = 10),
};

static const GwPin outputs[] = {
    GW_FLAG(5, "Q", GW_MSG("Delayed output")),
};

const GwBlockType gw_autograf_on_del = {
    .name = "autograf.ON_DEL",
    .title = GW_MSG("On delay"),
    .help = GW_MSG("Q goes to 1 once D has been 1 for T scans without a break, and to 0 as soon as "
                   "D does. In a 500 ms loop, T = 120 is a minute. T is read when D rises."),
    .object = 344,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(OnDelay),
    .run = on_del_run,
};
