/* The FT1.2 frames of IEC 60870-5-101. A link address takes one byte or two. */
#pragma once

#include "protocols/bytes.h"

enum { GW_IEC_BODY_MAX = 255, GW_IEC_FRAME_MAX = GW_IEC_BODY_MAX + 6 };

/* A whole frame, which may stand for "acknowledged" and for "no data". */
enum { GW_IEC_SINGLE_CHARACTER = 0xE5 };

/* The control byte. */
enum {
    GW_IEC_FROM_MASTER = 0x40,
    GW_IEC_FCB = 0x20, /* from the master: toggles with each new request */
    GW_IEC_FCV = 0x10, /* from the master: the FCB counts */
    GW_IEC_ACD = 0x20, /* from the slave: class 1 data is waiting */
    GW_IEC_DFC = 0x10, /* from the slave: send no more data */
    GW_IEC_FUNCTION = 0x0F,
};

typedef struct GwIecFrame {
    uint8_t control;
    uint16_t address;
    const uint8_t *asdu;
    size_t length; /* of the ASDU; 0 in a fixed frame */
} GwIecFrame;

/* It begins as all zeros, and is made so again whenever the line has been idle. */
typedef struct GwIecDeframer {
    uint8_t bytes[GW_IEC_FRAME_MAX];
    uint16_t length;
    bool damaged; /* nothing is believed until the line has been idle */
} GwIecDeframer;

/* True when the byte ends a sound frame, which is good until the next call. */
bool gw_iec_deframe(GwIecDeframer *deframer, unsigned address_size, uint8_t byte,
                    GwIecFrame *frame);
void gw_iec_write_frame(GwWriter *out, unsigned address_size, const GwIecFrame *frame);

/* For the fields whose size is a setting: up to three bytes, low first. */

static inline uint32_t gw_iec_all_ones(unsigned size)
{
    return (UINT32_C(1) << 8 * size) - 1;
}

static inline uint32_t gw_iec_read_number(GwReader *in, unsigned size)
{
    uint32_t number = 0;

    for (unsigned i = 0; i < size; i++)
        number |= (uint32_t)gw_read_u8(in) << 8 * i;
    return number;
}

static inline void gw_iec_write_number(GwWriter *out, unsigned size, uint32_t number)
{
    for (unsigned i = 0; i < size; i++)
        gw_write_u8(out, (uint8_t)(number >> 8 * i));
}
