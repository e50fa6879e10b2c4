/* What the blocks of the modem and text ports have in common. */
#pragma once

#include "library/block.h"

enum {
    GW_OBJECT_SERIAL_COMM = 14,
    GW_OBJECT_MODEM = 117,
    GW_OBJECT_GSM = 141,
    GW_OBJECT_SMS = 142,
    GW_OBJECT_PRINTER = 149,
    GW_OBJECT_AUTOGRAF_MODEM = 332,
};

/* Every block here has its port as its first parameter. */
enum { GW_LINE_PORT };

#define LINE_PORT_PIN(item, name)                                                                  \
    GW_PIN(item, name, GW_INT, GW_MSG("Port number"), .format = GW_FORMAT_BYTE, .initial = 1)
#define LINE_UNUSED GW_MSG("Has no effect")

/* The values of the error outputs. */
typedef enum GwLineStatus {
    GW_LINE_WELL = 0,
    GW_LINE_SILENT = 1,
    GW_LINE_REFUSED = 2,
    GW_LINE_NO_CALL = 3,
} GwLineStatus;

/* The device's status, from its driver. It expires, so that a block with no driver shows an error.
 */
typedef struct GwLineNews {
    uint32_t status; /* GwLineStatus */
    uint32_t fresh;
    GwDeadline lapses;
} GwLineNews;

static inline void gw_line_tell(GwLineNews *news, GwLineStatus status)
{
    news->status = status;
    news->fresh = true;
}

static inline GwLineStatus gw_line_status(const GwBlock *b, GwLineNews *news)
{
    enum { LAPSE_MS = 30000 };

    if (news->fresh)
        news->lapses = gw_deadline(b, LAPSE_MS);
    news->fresh = false;
    return gw_deadline_reached(b, news->lapses) ? GW_LINE_SILENT : news->status;
}

/* The index-th of the text parameters that begin at a slot. */
static inline GwValue gw_line_text(const GwBlock *b, unsigned slot, unsigned index)
{
    return gw_value_load(GW_TEXT, &b->param[slot + index * GW_TEXT_CELLS]);
}

/* Each accepts an empty text. The driver checks again, whatever way a text came by. */
GwTextCheck gw_check_at_command, gw_check_at_dial, gw_check_dialling_prefix;
