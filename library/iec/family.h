/* The standard functions and function blocks of IEC 61131-3, and what they have in common.
 *
 * A function that is generic in the standard is two blocks here: one on reals, and one with _I
 * after its name on the whole type that its `type` names. Items follow one plan: EN is 3, ENO 4 and
 * `type` 5; outputs start at 6 and inputs at 10. */
#pragma once

#include "library/block.h"
#include "library/common/iec-types.h"

/* The slots of the first input after EN, and of the first output after ENO. */
enum { IEC_IN = 1, IEC_OUT = 1 };
enum { IEC_MOST_INPUTS = 32 };

#define IEC_EN                                                                                     \
    GW_PIN(3, "EN", GW_BOOL, GW_MSG("Run; at 0 the outputs hold"), .initial = 1,                   \
           .flags = GW_PIN_QUIET)
#define IEC_ENO GW_PIN(4, "ENO", GW_BOOL, GW_MSG("It ran without a fault"), .flags = GW_PIN_QUIET)
#define IEC_TYPE(initial_)                                                                         \
    GW_PIN(5, "type", GW_INT, GW_MSG("IEC type"), .choices = gw_iec_type_names,                    \
           .initial = (initial_), .min = GW_IEC_BOOL, .max = GW_IEC_TIME)
#define IEC_RETAIN                                                                                 \
    GW_PIN(GW_ITEM_RETAIN, "retain", GW_BOOL, GW_MSG("It survives a restart"),                     \
           .flags = GW_PIN_QUIET)
#define IEC_INPUT(item, name, type) GW_PIN(item, name, type, GW_MSG("Input"))
#define IEC_INPUTS(item, type, first_)                                                             \
    GW_PIN(item, "IN", type, GW_MSG("Input"), .flags = GW_PIN_EXPANDS, .first = (first_))

/* These go by GwType. */
extern const GwPin gw_iec_result[][2], gw_iec_one[][2], gw_iec_two[][3], gw_iec_many[][2];
extern const GwPin gw_iec_typed[1];

#define IEC_TYPED .parameters = GW_PINS(gw_iec_typed)
#define IEC_ONE(type) .inputs = GW_PINS(gw_iec_one[type])
#define IEC_TWO(type) .inputs = GW_PINS(gw_iec_two[type])
#define IEC_MANY(type) .inputs = GW_PINS(gw_iec_many[type]), .size = {2, 2, IEC_MOST_INPUTS}
#define IEC_GIVES(type) .outputs = GW_PINS(gw_iec_result[type])

/* Defines gw_iec_STEP from `static void STEP(const GwBlock *b)`, which runs only while EN is 1. */
#define IEC_BLOCK(step, object_, name_, category_, title_, help_, ...)                             \
    static void step##_enabled(const GwBlock *b)                                                   \
    {                                                                                              \
        gw_out_bool(b, 0, gw_in_bool(b, 0));                                                       \
        if (gw_in_bool(b, 0))                                                                      \
            step(b);                                                                               \
    }                                                                                              \
    GW_RUN(step##_enabled)                                                                         \
    const GwBlockType gw_iec_##step = {.name = "iec." name_,                                       \
                                       .object = (object_),                                        \
                                       .category = GW_CATEGORY_##category_,                        \
                                       .basis = GW_BASIS_MANUAL,                                   \
                                       .title = (title_),                                          \
                                       .help = (help_),                                            \
                                       .run = step##_enabled_run,                                  \
                                       __VA_ARGS__};

static inline void iec_fail(const GwBlock *b, GwFault fault)
{
    gw_out_bool(b, 0, false);
    gw_fault(b, fault);
}

/* These two are for blocks whose first parameter is `type`. */
static inline int64_t iec_in(const GwBlock *b, unsigned slot)
{
    return gw_iec_wrap(b->param[0].u, gw_in_int(b, slot));
}

static inline void iec_out(const GwBlock *b, int64_t number)
{
    b->out[IEC_OUT].u = (uint32_t)gw_iec_wrap(b->param[0].u, number);
}

static inline void iec_out_real(const GwBlock *b, float number)
{
    if (!isfinite(number))
        iec_fail(b, isnan(number) ? GW_FAULT_RANGE : GW_FAULT_OVERFLOW);
    gw_out_real(b, IEC_OUT, isnan(number) ? 0 : number);
}
