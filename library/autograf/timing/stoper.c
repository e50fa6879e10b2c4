/* STOPER and XSTPR: a pulse after every T scans of running time. */
#include "library/autograf/autograf.h"

enum { IN_D, IN_CLR, IN_T, IN_CNT };
enum { OUT_Q, OUT_LEFT };

/* Drives Q and returns the scans to the next pulse. *left is 0 until a cycle has begun. */
static int32_t count_down(const GwBlock *b, int32_t *left)
{
    int32_t cycle = gw_in_magnitude(b, IN_T);
    bool due = false;

    if (gw_in_bool(b, IN_CLR)) {
        *left = 0;
    } else if (gw_in_bool(b, IN_D)) {
        due = *left == 1 || (*left == 0 && cycle == 0);
        *left = *left > 1 ? *left - 1 : cycle;
    }
    gw_out_bool(b, OUT_Q, due);
    return *left > 0 ? *left : cycle;
}

static void stoper(const GwBlock *b)
{
    count_down(b, b->state);
}
GW_RUN(stoper)

static const GwPin stoper_inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Run"), .flags = GW_PIN_REQUIRED),
    GW_FLAG(4, "CLR", GW_MSG("Clear")),
    GW_SCANS(5, "T", GW_MSG("Cycle"), .initial = 10),
};

static const GwPin stoper_outputs[] = {
    GW_FLAG(6, "Q", GW_MSG("Time is up")),
};

const GwBlockType gw_autograf_stoper = {
    .name = "autograf.STOPER",
    .title = GW_MSG("Interval timer"),
    .help = GW_MSG("Measures the time for which D is 1. After every T scans of it, Q is 1 for a "
                   "single scan. While D is 0 the count waits, and then goes on where it stopped. "
                   "T is read at the start of each cycle.\n\n"
                   "CLR holds Q at 0 and puts the count back to the start."),
    .object = 317,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(stoper_inputs),
    .outputs = GW_PINS(stoper_outputs),
    .state_size = sizeof(int32_t),
    .run = stoper_run,
};

typedef struct Xstpr {
    int32_t left;
    int32_t last_cnt;
    uint32_t echoing; /* CNT has been seen to follow LEFT */
} Xstpr;

/* A wired CNT echoes the last scan's LEFT and an open one never changes; anything else was written
 * by somebody. A 0 is not taken, since it is what a restart leaves in a signal not retained. */
static void adopt_written_count(const GwBlock *b, Xstpr *s)
{
    int32_t cnt = gw_in_magnitude(b, IN_CNT);
    bool live = s->echoing || cnt != s->last_cnt;
    bool echo = cnt == b->out[OUT_LEFT].i;

    if (live && !echo && cnt > 0)
        s->left = cnt;
    s->echoing = live && echo;
    s->last_cnt = cnt;
}

static void xstpr(const GwBlock *b)
{
    Xstpr *s = b->state;

    adopt_written_count(b, s);
    gw_out_register(b, OUT_LEFT, count_down(b, &s->left));
}
GW_RUN(xstpr)

static const GwPin xstpr_inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Run"), .flags = GW_PIN_REQUIRED),
    GW_FLAG(4, "CLR", GW_MSG("Clear")),
    GW_SCANS(5, "T", GW_MSG("Cycle"), .initial = 10),
    GW_SCANS(6, "CNT", GW_MSG("Stored count"), .flags = GW_PIN_WRITES_BACK),
};

static const GwPin xstpr_outputs[] = {
    GW_FLAG(7, "Q", GW_MSG("Time is up")),
    GW_SCANS(8, "LEFT", GW_MSG("Time left")),
};

const GwBlockType gw_autograf_xstpr = {
    .name = "autograf.XSTPR",
    .title = GW_MSG("Retained interval timer"),
    .help = GW_MSG(
        "After every T scans for which D is 1, Q is 1 for a single scan. The count waits while D "
        "is 0 and survives a restart. CLR holds Q at 0 and puts the count back to the start. LEFT "
        "is the number of scans to the next pulse.\n\n"
        "CNT may stay open. A signal wired to it is kept equal to LEFT, and a number above 0 that "
        "is written to that signal becomes the time left: 1 makes the pulse due."),
    .object = 346,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_MANUAL,
    .flags = GW_BLOCK_RETAINS,
    .inputs = GW_PINS(xstpr_inputs),
    .outputs = GW_PINS(xstpr_outputs),
    .state_size = sizeof(Xstpr),
    .run = xstpr_run,
};
