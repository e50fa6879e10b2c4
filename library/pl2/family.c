#include "library/pl2/family.h"
#include "library/library.h"

static const GwBlockType *const types[] = {
    &gw_pl2_cntud,      /* 4 */
    &gw_pl2_regl,       /* 5 */
    &gw_pl2_regf,       /* 6 */
    &gw_pl2_stopw,      /* 16 */
    &gw_pl2_amux10,     /* 20 */
    &gw_pl2_int2float,  /* 24 */
    &gw_pl2_float2int,  /* 25 */
    &gw_pl2_stridac,    /* 26 */
    &gw_pl2_urci_tv,    /* 27 */
    &gw_pl2_pockot,     /* 28 */
    &gw_pl2_comport,    /* 33 */
    &gw_pl2_fast_pid,   /* 34 */
    &gw_pl2_r3state,    /* 36 */
    &gw_pl2_program,    /* 37 */
    &gw_pl2_admx10,     /* 38 */
    &gw_pl2_state,      /* 39 */
    &gw_pl2_scale,      /* 41 */
    &gw_pl2_port_mix,   /* 46 */
    &gw_pl2_save_en,    /* 47 */
    &gw_pl2_timer_a,    /* 48 */
    &gw_pl2_zatop,      /* 50 */
    &gw_pl2_and2,       /* 100 */
    &gw_pl2_or2,        /* 101 */
    &gw_pl2_xor2,       /* 102 */
    &gw_pl2_not,        /* 103 */
    &gw_pl2_delay,      /* 104 */
    &gw_pl2_or10,       /* 105 */
    &gw_pl2_xor10,      /* 106 */
    &gw_pl2_and10,      /* 107 */
    &gw_pl2_amul,       /* 108 */
    &gw_pl2_adiv,       /* 109 */
    &gw_pl2_aplus,      /* 110 */
    &gw_pl2_amin,       /* 111 */
    &gw_pl2_asmall,     /* 112 */
    &gw_pl2_abig,       /* 113 */
    &gw_pl2_amux,       /* 114 */
    &gw_pl2_admx,       /* 115 */
    &gw_pl2_table,      /* 116 */
    &gw_pl2_int_to_bin, /* 119 */
    &gw_pl2_bin_to_int, /* 120 */
    &gw_pl2_compute,    /* 121 */
    &gw_pl2_constf,     /* 122 */
    &gw_pl2_constl,     /* 123 */
    &gw_pl2_idiv,       /* 124 */
    &gw_pl2_imin,       /* 125 */
    &gw_pl2_imul,       /* 126 */
    &gw_pl2_iplus,      /* 127 */
    &gw_pl2_aflt,       /* 128 */
    &gw_pl2_almt,       /* 129 */
    &gw_pl2_cnt,        /* 130 */
    &gw_pl2_ctc,        /* 131 */
    &gw_pl2_mono,       /* 132 */
    &gw_pl2_rsko,       /* 133 */
    &gw_pl2_jklop,      /* 134 */
    &gw_pl2_minmax,     /* 139 */
    &gw_pl2_ppg,        /* 146 */
    &gw_pl2_ekviterm,   /* 151 */
    &gw_pl2_pid,        /* 152 */
    &gw_pl2_aservo,     /* 156 */
    &gw_pl2_bservo,     /* 157 */
    &gw_pl2_body_4,     /* 158 */
    &gw_pl2_timer,      /* 160 */
    &gw_pl2_timdat,     /* 161 */
    &gw_pl2_l2hwlw,     /* 167 */
};

const GwFamily gw_family_pl2 = {"pl2", GW_MSG("PROMOS Line 2"), types, GW_COUNT(types)};
