/* A master for link address 1, which shares no code with the slave. Bytes are written as text, such
 * as "10 49 01 4A 16", and the texts that it returns last for good. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Master Master;

struct Master {
    /* Sends bytes, and gives the answer or "". */
    const char *(*exchange)(Master *master, const char *frame);
    bool fcb;
};

GByteArray *bytes_of_text(const char *text);
const char *text_of_bytes(const guint8 *bytes, size_t length);

/* A fixed frame if the ASDU is "". */
const char *frame_of(unsigned control, const char *asdu);

void master_reset(Master *master);
/* Gives the control byte of the answer. */
unsigned master_send(Master *master, const char *asdu);
/* Gives the ASDU, or "" for no data. */
const char *master_poll(Master *master, unsigned class);

#define EXPECT_ANSWER(master, frame, answer)                                                       \
    g_assert_cmpstr((master)->exchange(master, frame), ==, answer)
#define EXPECT_DATA(master, class, asdu) g_assert_cmpstr(master_poll(master, class), ==, asdu)
#define EXPECT_REPLY(master, request, reply)                                                       \
    do {                                                                                           \
        master_send(master, request);                                                              \
        EXPECT_DATA(master, 1, reply);                                                             \
    } while (0)
