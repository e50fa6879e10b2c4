#include "library/iec/family.h"

#include "library/library.h"

#define FOR_EACH_TYPE(pins)                                                                        \
    {                                                                                              \
        {pins(GW_BOOL)}, {pins(GW_INT)},                                                           \
        {                                                                                          \
            pins(GW_REAL)                                                                          \
        }                                                                                          \
    }
#define RESULT(type) IEC_ENO, GW_PIN(6, "OUT", type, GW_MSG("Result"))
#define ONE(type) IEC_EN, IEC_INPUT(10, "IN", type)
#define TWO(type)                                                                                  \
    IEC_EN, IEC_INPUT(10, "IN1", type),                                                            \
        GW_PIN(11, "IN2", type, GW_MSG("Input"), .initial = (type) != GW_BOOL)
#define MANY(type) IEC_EN, IEC_INPUTS(10, type, 1)

const GwPin gw_iec_result[][2] = FOR_EACH_TYPE(RESULT);
const GwPin gw_iec_one[][2] = FOR_EACH_TYPE(ONE);
const GwPin gw_iec_two[][3] = FOR_EACH_TYPE(TWO);
const GwPin gw_iec_many[][2] = FOR_EACH_TYPE(MANY);
const GwPin gw_iec_typed[] = {IEC_TYPE(GW_IEC_DINT)};

#define BLOCKS(X)                                                                                  \
    X(gw_iec_ton)                                                                                  \
    X(gw_iec_tof)                                                                                  \
    X(gw_iec_tp)                                                                                   \
    X(gw_iec_ctu)                                                                                  \
    X(gw_iec_ctd)                                                                                  \
    X(gw_iec_ctud)                                                                                 \
    X(gw_iec_r_trig)                                                                               \
    X(gw_iec_f_trig)                                                                               \
    X(gw_iec_sr)                                                                                   \
    X(gw_iec_rs)                                                                                   \
    X(gw_iec_and_b)                                                                                \
    X(gw_iec_or_b)                                                                                 \
    X(gw_iec_xor_b)                                                                                \
    X(gw_iec_not_b)                                                                                \
    X(gw_iec_and_i)                                                                                \
    X(gw_iec_or_i)                                                                                 \
    X(gw_iec_xor_i)                                                                                \
    X(gw_iec_not_i)                                                                                \
    X(gw_iec_shl)                                                                                  \
    X(gw_iec_shr)                                                                                  \
    X(gw_iec_rol)                                                                                  \
    X(gw_iec_ror)                                                                                  \
    X(gw_iec_add_r)                                                                                \
    X(gw_iec_sub_r)                                                                                \
    X(gw_iec_mul_r)                                                                                \
    X(gw_iec_div_r)                                                                                \
    X(gw_iec_abs_r)                                                                                \
    X(gw_iec_add_i)                                                                                \
    X(gw_iec_sub_i)                                                                                \
    X(gw_iec_mul_i)                                                                                \
    X(gw_iec_div_i)                                                                                \
    X(gw_iec_abs_i)                                                                                \
    X(gw_iec_mod_i)                                                                                \
    X(gw_iec_expt_r)                                                                               \
    X(gw_iec_sqrt_r)                                                                               \
    X(gw_iec_ln_r)                                                                                 \
    X(gw_iec_log_r)                                                                                \
    X(gw_iec_exp_r)                                                                                \
    X(gw_iec_sin_r)                                                                                \
    X(gw_iec_cos_r)                                                                                \
    X(gw_iec_tan_r)                                                                                \
    X(gw_iec_asin_r)                                                                               \
    X(gw_iec_acos_r)                                                                               \
    X(gw_iec_atan_r)                                                                               \
    X(gw_iec_move_r)                                                                               \
    X(gw_iec_sel_r)                                                                                \
    X(gw_iec_mux_r)                                                                                \
    X(gw_iec_max_r)                                                                                \
    X(gw_iec_min_r)                                                                                \
    X(gw_iec_limit_r)                                                                              \
    X(gw_iec_move_i)                                                                               \
    X(gw_iec_sel_i)                                                                                \
    X(gw_iec_mux_i)                                                                                \
    X(gw_iec_max_i)                                                                                \
    X(gw_iec_min_i)                                                                                \
    X(gw_iec_limit_i)                                                                              \
    X(gw_iec_gt_r)                                                                                 \
    X(gw_iec_ge_r)                                                                                 \
    X(gw_iec_eq_r)                                                                                 \
    X(gw_iec_le_r)                                                                                 \
    X(gw_iec_lt_r)                                                                                 \
    X(gw_iec_ne_r)                                                                                 \
    X(gw_iec_gt_i)                                                                                 \
    X(gw_iec_ge_i)                                                                                 \
    X(gw_iec_eq_i)                                                                                 \
    X(gw_iec_le_i)                                                                                 \
    X(gw_iec_lt_i)                                                                                 \
    X(gw_iec_ne_i)                                                                                 \
    X(gw_iec_to_int)                                                                               \
    X(gw_iec_trunc_r)                                                                              \
    X(gw_iec_to_real)                                                                              \
    X(gw_iec_convert)                                                                              \
    X(gw_iec_from_bcd)                                                                             \
    X(gw_iec_to_bcd)

const GwFamily gw_family_iec = {"iec", GW_MSG("IEC 61131-3")};

GW_BLOCK_GROUP(iec, iec, NULL, BLOCKS);
