/* IEC870 and IEC870v3: a port's settings as a slave, and whether its master is there. */
#include "library/common/iec101/blocks.h"

enum { ERROR };

#define SIZE_PIN(item, name, title, most)                                                          \
    GW_PIN(item, name, GW_INT, title, .initial = (most), .min = 1, .max = (most), .unit = "B")
#define OFFSET_PIN(item, name, ...)                                                                \
    GW_PIN(item, name, GW_INT, __VA_ARGS__, .max = GW_IEC_LAST_ADDRESS)
#define OF_THE_PORT .help = GW_MSG("Has no effect: it is an option of gwstation --port.")

/* The two objects differ in the name of one pin. */
#define PARAMETER_PINS(object_size)                                                                \
    GW_PIN(6, "linkaddress", GW_INT, GW_MSG("Link address"), .initial = 1,                         \
           .format = GW_FORMAT_BYTE),                                                              \
        IEC_PORT_PIN(7, "COMnr", .format = GW_FORMAT_BYTE),                                        \
        GW_PIN(8, "baud", GW_INT, GW_MSG("Baud rate"), OF_THE_PORT),                               \
        GW_PIN(9, "parity", GW_INT, GW_MSG("Parity"), OF_THE_PORT, .format = GW_FORMAT_BYTE),      \
        GW_PIN(15, "timeout", GW_INT, GW_MSG("Longest gap within a frame"), .unit = "ms",          \
               .initial = 50, .min = 1, .max = 10000),                                             \
        GW_PIN(10, "linkaddresssize", GW_INT, GW_MSG("Size of the link address"), .unit = "B",     \
               .initial = 1, .min = 1, .max = 2),                                                  \
        GW_PIN(11, "commonaddress", GW_INT, GW_MSG("Common address"), .initial = 1, .min = 1,      \
               .max = 65534),                                                                      \
        SIZE_PIN(12, "commonaddresssize", GW_MSG("Size of the common address"), 2),                \
        SIZE_PIN(13, "causeoftrnssize", GW_MSG("Size of the cause of transmission"), 2),           \
        SIZE_PIN(14, object_size, GW_MSG("Size of an object address"), 3),                         \
        OFFSET_PIN(16, "offsetsp", GW_MSG("Address offset of single points")),                     \
        OFFSET_PIN(17, "offsetdp", GW_MSG("Address offset of double points")),                     \
        OFFSET_PIN(18, "offsetbs", GW_MSG("Address offset of bit strings"), GW_NO_EFFECT),         \
        OFFSET_PIN(19, "offsetana", GW_MSG("Address offset of measured values")),                  \
        OFFSET_PIN(20, "offsetcmd", GW_MSG("Address offset of commands and set points")),          \
        OFFSET_PIN(21, "offsetanahist", GW_MSG("Address offset of past values"), GW_NO_EFFECT),    \
        GW_PIN(32, "comtout", GW_INT, GW_MSG("Longest silence of the master"), .unit = "ms",       \
               .initial = 10000, .min = 1, .max = INT32_MAX)

static const GwPin parameter_pins[] = {PARAMETER_PINS("infoobjaddrsize")};
static const GwPin v3_parameter_pins[] = {PARAMETER_PINS("infoobjaddresssize")};
static const GwPin output_pins[] = {
    GW_PIN(5, "error", GW_BOOL, GW_MSG("The master is silent"), .format = GW_FORMAT_LONG),
};

static void iec870(const GwBlock *b)
{
    GwIecContact *contact = b->state;

    if (contact->heard)
        contact->lost_at = gw_deadline(b, (uint32_t)b->param[GW_IEC870_SILENCE].i);
    contact->heard = false;
    gw_out_bool(b, ERROR, gw_deadline_reached(b, contact->lost_at));
}
GW_RUN(iec870)

#define SLAVE_BLOCK                                                                                \
    .category = GW_CATEGORY_FIELD, .basis = GW_BASIS_INFERRED, .outputs = GW_PINS(output_pins),    \
    .state_size = sizeof(GwIecContact), .run = iec870_run

const GwBlockType gw_pl2_iec870 = {
    .name = "pl2.IEC870",
    .object = GW_OBJECT_IEC870,
    .title = GW_MSG("IEC 60870-5-101 slave"),
    .help = GW_MSG(
        "Makes the station an unbalanced IEC 60870-5-101 slave on port COMnr. A port takes one "
        "such "
        "block. Its points are the IECin and IecO blocks that have the same number in chnl. The "
        "addresses and the four sizes must be the ones that the master is set to.\n\n"
        "error is 1 until the master is first heard, and whenever it has been silent for comtout. "
        "In a simulation it is always 1."),
    .parameters = GW_PINS(parameter_pins),
    SLAVE_BLOCK,
};

const GwBlockType gw_pl2_iec870v3 = {
    .name = "pl2.IEC870v3",
    .object = GW_OBJECT_IEC870V3,
    .title = GW_MSG("IEC 60870-5-101 slave, version 3"),
    .help = GW_MSG("Works exactly as IEC870 does. A port takes one or the other."),
    .parameters = GW_PINS(v3_parameter_pins),
    SLAVE_BLOCK,
};
