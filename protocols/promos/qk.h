/* The QK bodies, which press a controller's keys and fetch its display. */
#pragma once

#include "protocols/promos/frame.h"

enum {
    GW_QK_ROWS = 4,
    GW_QK_COLUMNS = 20,
    GW_QK_KEYS_MAX = 64, /* that we send at once */
};

/* Bits of LEDKDM. */
enum {
    GW_QK_BEEP = 1 << 1,
    GW_QK_LCD = 1 << 2,
    GW_QK_MODE2 = 1 << 4,
    GW_QK_MODE1 = 1 << 5,
    GW_QK_ERROR = 1 << 6,
    GW_QK_RUN = 1 << 7,
};

typedef struct GwQkAnswer {
    uint8_t dropped; /* keys for which there was no room */
    bool cursor, large_cursor;
    uint8_t row, column;
    uint8_t lamps;
    uint8_t video[GW_QK_ROWS][GW_QK_COLUMNS];
} GwQkAnswer;

void gw_qk_ask(GwWriter *writer, const uint8_t *keys, size_t count);
void gw_qk_answer(GwWriter *writer, const GwQkAnswer *answer);

/* Both begin alike, and only a request's length agrees with its count. Each gives false for
 * anything else. */
bool gw_qk_take_request(const GwPromosFrame *frame, GwReader *keys);
bool gw_qk_take_answer(const GwPromosFrame *frame, GwQkAnswer *answer);

/* Between Unicode and the video memory, which has ASCII and a degree sign. Letters lose their
 * accents, and anything else becomes '?'. */
uint8_t gw_qk_from_unicode(unsigned character);
unsigned gw_qk_to_unicode(uint8_t byte);
