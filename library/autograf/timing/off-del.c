/* OFF_DEL: a flag whose fall is delayed. */
#include "library/autograf/autograf.h"

enum { IN_D, IN_CLR, IN_T };
enum { OUT_Q };

typedef struct OffDelay {
    GwDeadline end;
    uint32_t was_on;
} OffDelay;

static void off_del(const GwBlock *b)
{
    OffDelay *s = b->state;
    bool clear = gw_in_bool(b, IN_CLR);
    bool on = gw_in_bool(b, IN_D) && !clear;
    int32_t delay = gw_in_magnitude(b, IN_T);

    if (clear)
        s->end = (GwDeadline){0};
    else if (s->was_on && !on)
        s->end = gw_deadline_in_scans(b, delay);
    s->was_on = on;
    gw_out_bool(b, OUT_Q, on || !gw_deadline_reached(b, s->end));
}
GW_RUN(off_del)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Input"), .flags = GW_PIN_REQUIRED),
    GW_FLAG(4, "CLR", GW_MSG("Clear")),
    GW_SCANS(5, "T", GW_MSG("Delay"), .initial = 10),
};

static const GwPin outputs[] = {
    GW_FLAG(6, "Q", GW_MSG("Delayed output")),
};

const GwBlockType gw_autograf_off_del = {
    .name = "autograf.OFF_DEL",
    .title = GW_MSG("Off delay"),
    .help = GW_MSG(
        "Q goes to 1 with D and stays for T scans after D returns to 0, as a pump runs on after "
        "its burner. In a 500 ms loop, T = 120 is a minute. T is read when D falls.\n\n"
        "CLR holds Q at 0, even while D is 1, and cancels a running delay."),
    .object = 345,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(OffDelay),
    .run = off_del_run,
};
