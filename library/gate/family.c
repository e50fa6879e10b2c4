#include "library/gate/family.h"
#include "library/library.h"

static const GwBlockType *const types[] = {
    &gw_gate_and,     /* 450 */
    &gw_gate_or,      /* 451 */
    &gw_gate_xor,     /* 452 */
    &gw_gate_neg,     /* 453 */
    &gw_gate_cmp,     /* 454 */
    &gw_gate_equ,     /* 455 */
    &gw_gate_ctc,     /* 456 */
    &gw_gate_mko,     /* 457 */
    &gw_gate_j,       /* 458 */
    &gw_gate_ring,    /* 459 */
    &gw_gate_s,       /* 460 */
    &gw_gate_add,     /* 461 */
    &gw_gate_sub,     /* 462 */
    &gw_gate_mul,     /* 463 */
    &gw_gate_div,     /* 464 */
    &gw_gate_max,     /* 465 */
    &gw_gate_min,     /* 466 */
    &gw_gate_hold,    /* 467 */
    &gw_gate_pass,    /* 468 */
    &gw_gate_daily,   /* 469 */
    &gw_gate_weekly,  /* 470 */
    &gw_gate_monthly, /* 471 */
    &gw_gate_yearly,  /* 472 */
    &gw_gate_tab,     /* 473 */
    &gw_gate_put,     /* 474 */
    &gw_gate_send,    /* 475 */
    &gw_gate_count,   /* 476 */
};

const GwFamily gw_family_gate = {"gate", GW_MSG("PROMOS software gates"), types, GW_COUNT(types)};
