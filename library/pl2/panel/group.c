/* The Line 2 blocks of the panel, the alarms and the history. */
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

GW_BLOCK_GROUP(pl2_panel, pl2, NULL, BLOCKS);
