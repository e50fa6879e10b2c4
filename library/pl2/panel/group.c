#include "library/common/panel/blocks.h"

#include "library/common/panel/log.h"
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_flash)                                                                                \
    X(gw_pl2_canterm)                                                                              \
    X(gw_pl2_screen)                                                                               \
    X(gw_pl2_keyin)                                                                                \
    X(gw_pl2_keyout)                                                                               \
    X(gw_pl2_flag)                                                                                 \
    X(gw_pl2_skdm12)                                                                               \
    X(gw_pl2_skdm11)                                                                               \
    X(gw_pl2_journal)                                                                              \
    X(gw_pl2_journal_txt)                                                                          \
    X(gw_pl2_havbin)                                                                               \
    X(gw_pl2_havan)                                                                                \
    X(gw_pl2_vzorky)                                                                               \
    X(gw_pl2_setpar)                                                                               \
    X(gw_pl2_ckdm12)                                                                               \
    X(gw_pl2_hesla)                                                                                \
    X(gw_pl2_sysmon)                                                                               \
    X(gw_pl2_ckdm11)                                                                               \
    X(gw_pl2_hdbb)                                                                                 \
    X(gw_pl2_hdba)                                                                                 \
    X(gw_pl2_hdbmain)

#define DECLARE(type) extern const GwBlockType type;
#define ADDRESS(type) &(type),

BLOCKS(DECLARE)
DECLARE(gw_gate_two_state)

static const GwBlockType *const types[] = {BLOCKS(ADDRESS)};
static const GwBlockType *const gates[] = {&gw_gate_two_state};

const GwFamily gw_family_panel = {"pl2", NULL, types, GW_COUNT(types)};
const GwFamily gw_family_two_state = {"gate", NULL, gates, GW_COUNT(gates)};

#define RING_SIZE(records) (sizeof(GwRing) + (records) * sizeof(GwLogRecord))

const GwArea gw_journal_area = {GW_AREA_JOURNAL, RING_SIZE(GW_JOURNAL_RECORDS)};
const GwArea gw_history_area = {GW_AREA_HISTORY, RING_SIZE(GW_HISTORY_RECORDS)};
