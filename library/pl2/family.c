/* The Line 2 family, and those of its blocks that need no panel and no bus. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_cntud)                                                                                \
    X(gw_pl2_regl)                                                                                 \
    X(gw_pl2_regf)                                                                                 \
    X(gw_pl2_stopw)                                                                                \
    X(gw_pl2_amux10)                                                                               \
    X(gw_pl2_int2float)                                                                            \
    X(gw_pl2_float2int)                                                                            \
    X(gw_pl2_stridac)                                                                              \
    X(gw_pl2_urci_tv)                                                                              \
    X(gw_pl2_pockot)                                                                               \
    X(gw_pl2_comport)                                                                              \
    X(gw_pl2_fast_pid)                                                                             \
    X(gw_pl2_r3state)                                                                              \
    X(gw_pl2_program)                                                                              \
    X(gw_pl2_admx10)                                                                               \
    X(gw_pl2_state)                                                                                \
    X(gw_pl2_scale)                                                                                \
    X(gw_pl2_port_mix)                                                                             \
    X(gw_pl2_save_en)                                                                              \
    X(gw_pl2_timer_a)                                                                              \
    X(gw_pl2_zatop)                                                                                \
    X(gw_pl2_and2)                                                                                 \
    X(gw_pl2_or2)                                                                                  \
    X(gw_pl2_xor2)                                                                                 \
    X(gw_pl2_not)                                                                                  \
    X(gw_pl2_delay)                                                                                \
    X(gw_pl2_or10)                                                                                 \
    X(gw_pl2_xor10)                                                                                \
    X(gw_pl2_and10)                                                                                \
    X(gw_pl2_amul)                                                                                 \
    X(gw_pl2_adiv)                                                                                 \
    X(gw_pl2_aplus)                                                                                \
    X(gw_pl2_amin)                                                                                 \
    X(gw_pl2_asmall)                                                                               \
    X(gw_pl2_abig)                                                                                 \
    X(gw_pl2_amux)                                                                                 \
    X(gw_pl2_admx)                                                                                 \
    X(gw_pl2_table)                                                                                \
    X(gw_pl2_int_to_bin)                                                                           \
    X(gw_pl2_bin_to_int)                                                                           \
    X(gw_pl2_compute)                                                                              \
    X(gw_pl2_constf)                                                                               \
    X(gw_pl2_constl)                                                                               \
    X(gw_pl2_idiv)                                                                                 \
    X(gw_pl2_imin)                                                                                 \
    X(gw_pl2_imul)                                                                                 \
    X(gw_pl2_iplus)                                                                                \
    X(gw_pl2_aflt)                                                                                 \
    X(gw_pl2_almt)                                                                                 \
    X(gw_pl2_cnt)                                                                                  \
    X(gw_pl2_ctc)                                                                                  \
    X(gw_pl2_mono)                                                                                 \
    X(gw_pl2_rsko)                                                                                 \
    X(gw_pl2_jklop)                                                                                \
    X(gw_pl2_minmax)                                                                               \
    X(gw_pl2_ppg)                                                                                  \
    X(gw_pl2_ekviterm)                                                                             \
    X(gw_pl2_pid)                                                                                  \
    X(gw_pl2_aservo)                                                                               \
    X(gw_pl2_bservo)                                                                               \
    X(gw_pl2_body_4)                                                                               \
    X(gw_pl2_timer)                                                                                \
    X(gw_pl2_timdat)                                                                               \
    X(gw_pl2_l2hwlw)

const GwFamily gw_family_pl2 = {"pl2", GW_MSG("PROMOS Line 2")};

GW_BLOCK_GROUP(pl2, pl2, NULL, BLOCKS);
