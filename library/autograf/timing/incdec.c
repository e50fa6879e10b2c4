/* INCDEC: four stages, switched on and off one a scan. */
#include "library/autograf/autograf.h"

enum { STAGES = 4 };

enum { IN_PLS, IN_MNS };
enum { OUT_Q };

static void incdec(const GwBlock *b)
{
    int32_t *active = b->state;

    *active = (int32_t)gw_clamp(*active + gw_in_bool(b, IN_PLS) - gw_in_bool(b, IN_MNS), 0, STAGES);
    for (int32_t i = 0; i < STAGES; i++)
        gw_out_bool(b, OUT_Q + i, i < *active);
}
GW_RUN(incdec)

static const GwPin inputs[] = {
    GW_FLAG(3, "PLS", GW_MSG("One more")),
    GW_FLAG(4, "MNS", GW_MSG("One fewer")),
};

static const GwPin outputs[] = {
    GW_FLAG(5, "Q", GW_MSG("Stage"), .repeat = STAGES, .first = 1),
};

const GwBlockType gw_autograf_incdec = {
    .name = "autograf.INCDEC",
    .title = GW_MSG("Step through four stages"),
    .help = GW_MSG("Every scan with PLS at 1 switches on one more output, from Q1 up to Q4; every "
                   "scan with MNS at 1 switches the highest one off. Both together change nothing. "
                   "For a slower pace, feed the inputs pulses from STOPER.\n\n"
                   "AUTOGRAF calls this block INC/DEC."),
    .object = 321,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(int32_t),
    .run = incdec_run,
};
