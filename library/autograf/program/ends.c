/* ENDS: the condition on which the engine skips the rest of a sheet. */
#include "library/autograf/autograf.h"

enum { IN_IF };

static void ends(const GwBlock *b)
{
    GwCell *skip = b->state;

    skip->i = gw_in_bool(b, IN_IF);
}
GW_RUN(ends)

static const GwPin inputs[] = {
    GW_FLAG(3, "IF", GW_MSG("Skip the rest")),
};

const GwBlockType gw_autograf_ends = {
    .name = "autograf.ENDS",
    .title = GW_MSG("End the sheet"),
    .help = GW_MSG("Runs right after the blocks that feed it. While IF is 1, the rest of the sheet "
                   "is skipped and the scan goes on with the next sheet.\n\n"
                   "Skipped blocks hold their outputs: a pump that is on stays on."),
    .object = 349,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_MANUAL,
    .flags = GW_BLOCK_ENDS_SHEET,
    .inputs = GW_PINS(inputs),
    .state_size = sizeof(GwCell),
    .run = ends_run,
};
