/* All that the firmware needs of a board. Only the board's own file has interrupts. */
#pragma once

#include "runtime/station/medium.h"

#include <stddef.h>

void board_init(void);

/* A free-running count of microseconds, which may wrap. */
uint32_t board_microseconds(void);

/* The local date and time as ms since 1970, or -1 on a board with no calendar clock. */
int64_t board_clock(void);

/* Sleeps until an interrupt, for about a millisecond at most. */
void board_idle(void);

/* The PROMOS line. Neither waits: they move what they can, and return how much. */
size_t board_receive(uint8_t *bytes, size_t room);
size_t board_send(const uint8_t *bytes, size_t length);

/* Where programs and retained values are kept. */
const GwMedium *board_medium(void);

/* The station key, put into the board when it was commissioned; a length of 0 for none. */
const uint8_t *board_key(size_t *length);

/* A line of text for whoever develops the board. It may do nothing. */
void board_log(const char *label, uint32_t number);

/* From the linker script. */
extern uint8_t board_arena[], board_arena_end[];
