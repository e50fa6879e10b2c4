#include "library/iec/family.h"

#include "library/library.h"

const char *const gw_iec_type_names[] = {"",     "BOOL", "SINT",  "USINT", "BYTE", "INT", "UINT",
                                         "WORD", "DINT", "DWORD", "TIME",  "REAL", NULL};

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

#define ADDRESS_OF(step) &gw_iec_##step,

static const GwBlockType *const types[] = {IEC_BLOCKS(ADDRESS_OF)};

const GwFamily gw_family_iec = {"iec", GW_MSG("IEC 61131-3"), types, GW_COUNT(types)};
