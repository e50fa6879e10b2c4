/* The family of the software gates. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_gate_and)                                                                                 \
    X(gw_gate_or)                                                                                  \
    X(gw_gate_xor)                                                                                 \
    X(gw_gate_neg)                                                                                 \
    X(gw_gate_cmp)                                                                                 \
    X(gw_gate_equ)                                                                                 \
    X(gw_gate_ctc)                                                                                 \
    X(gw_gate_mko)                                                                                 \
    X(gw_gate_j)                                                                                   \
    X(gw_gate_ring)                                                                                \
    X(gw_gate_s)                                                                                   \
    X(gw_gate_add)                                                                                 \
    X(gw_gate_sub)                                                                                 \
    X(gw_gate_mul)                                                                                 \
    X(gw_gate_div)                                                                                 \
    X(gw_gate_max)                                                                                 \
    X(gw_gate_min)                                                                                 \
    X(gw_gate_hold)                                                                                \
    X(gw_gate_pass)                                                                                \
    X(gw_gate_daily)                                                                               \
    X(gw_gate_weekly)                                                                              \
    X(gw_gate_monthly)                                                                             \
    X(gw_gate_yearly)                                                                              \
    X(gw_gate_tab)                                                                                 \
    X(gw_gate_put)                                                                                 \
    X(gw_gate_send)                                                                                \
    X(gw_gate_count)                                                                               \
    X(gw_gate_two_state)

const GwFamily gw_family_gate = {"gate", GW_MSG("PROMOS software gates")};

GW_BLOCK_GROUP(gate, gate, NULL, BLOCKS);
