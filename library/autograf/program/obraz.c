/* OBRAZ and RECALL: the program turns the panel's pages. */
#include "library/autograf/autograf.h"
#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"

enum { IN_ENB, IN_OBRAZ };

static void summon(const GwBlock *b, int32_t screen)
{
    *(GwPicture *)b->state = (GwPicture){screen, .due = true};
    gw_call(b, GW_CALL_PICTURES);
}

static void obraz(const GwBlock *b)
{
    if (gw_in_bool(b, IN_ENB))
        summon(b, gw_in_register(b, IN_OBRAZ));
}
GW_RUN(obraz)

static void recall(const GwBlock *b)
{
    if (gw_in_bool(b, IN_ENB))
        summon(b, 0);
}
GW_RUN(recall)

static const GwPin inputs[] = {
    GW_FLAG(3, "ENB", GW_MSG("Enable")),
    GW_REGISTER(4, "OBRAZ", GW_MSG("Instance number of a Screen"), .initial = 1),
};

const GwBlockType gw_autograf_obraz = {
    .name = "autograf.OBRAZ",
    .title = GW_MSG("Show a screen"),
    .help = GW_MSG("While ENB is 1, the panel shows the pl2.Screen whose instance number is OBRAZ, "
                   "and the operator cannot leave it; give a pulse to let them. The screen needs "
                   "no wire and no password to be shown, but its set points still need theirs.\n\n"
                   "Of several enabled blocks the last instance wins. A number that no screen has "
                   "is a fault."),
    .object = GW_OBJECT_OBRAZ,
    .category = GW_CATEGORY_PANEL,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .state_size = sizeof(GwPicture),
    .run = obraz_run,
};

const GwBlockType gw_autograf_recall = {
    .name = "autograf.RECALL",
    .title = GW_MSG("Go back from a shown screen"),
    .help = GW_MSG("When ENB is 1, the panel goes back to the page that it showed before an OBRAZ "
                   "last changed it. It does so once for each such change. An enabled OBRAZ wins."),
    .object = GW_OBJECT_RECALL,
    .category = GW_CATEGORY_PANEL,
    .basis = GW_BASIS_MANUAL,
    .inputs = {inputs, 1},
    .state_size = sizeof(GwPicture),
    .run = recall_run,
};
