/* journal and journal_txt: a page for a log, and texts for the journal. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/log.h"
#include "library/common/panel/system.h"

static const GwPin journal_parameters[] = {
    PANEL_BYTE(36, "bankno", GW_MSG("0 for the journal, 1 for the history"),
               .max = GW_LOG_COUNT - 1),
};
static const GwPin journal_inputs[] = {PANEL_MENU(3, "menu", GW_MSG("Opened from"))};

const GwBlockType gw_pl2_journal = {
    .name = "pl2.journal",
    .object = GW_OBJECT_JOURNAL,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Journal page"),
    .help = GW_MSG("Puts the journal or the history into the panel's menus, a record at a time, "
                   "from the newest. The journal tells when alarms came, went and were "
                   "acknowledged, and what was changed on the panel. It is kept without this "
                   "block too."),
    .parameters = GW_PINS(journal_parameters),
    .inputs = GW_PINS(journal_inputs),
    .run = gw_run_nothing,
};

static const GwPin text_parameters[] = {
    GW_PIN(GW_JOURNAL_TXT_ITEM, "Text_line_", GW_TEXT, GW_MSG("Message"),
           .repeat = GW_JOURNAL_TXT_MESSAGES),
    GW_PIN(36, "Text_line_", GW_TEXT, GW_MSG("Message for 0"), .repeat = GW_JOURNAL_TXT_MESSAGES,
           .first = GW_JOURNAL_TXT_MESSAGES,
           .help = GW_MSG("Stands in for the message whose number is 4 less.")),
};

const GwBlockType gw_pl2_journal_txt = {
    .name = "pl2.journal_txt",
    .object = GW_OBJECT_JOURNAL_TXT,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Journal messages"),
    .help = GW_MSG("Holds four messages, such as 'Pump started', each with a second text for the "
                   "value 0, such as 'Pump stopped'. Instance 1 has the messages 1 to 4, instance "
                   "2 has 5 to 8, and so on.\n\n"
                   "Give a message's number to redir of a vzorky block, and the changes of that "
                   "input are journalled with its text."),
    .parameters = GW_PINS(text_parameters),
    .area = &gw_journal_area,
    .run = gw_run_nothing,
};
