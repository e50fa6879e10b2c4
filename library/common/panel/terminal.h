/* A terminal's state, in which the runtime keeps the dialogue with the operator. */
#pragma once

#include "library/block.h"
#include "library/common/panel/decimal.h"
#include "library/common/panel/keys.h"

enum { GW_MENU_DEPTH = 8, GW_KEY_QUEUE = 16, GW_PANEL_IDLE_MS = 300000 };

enum { GW_TERMINAL_ACCESS }; /* the cell of its parameter */
enum { GW_TERMINAL_ITEM_HOME = 3, GW_TERMINAL_ITEM_F1 = 51 };

typedef struct GwPage {
    uint32_t block;  /* its place among the program's instances */
    uint32_t cursor; /* each kind of page has its own use for it */
    uint16_t item;   /* the block's menu input; 0 for a page that has no block */
    uint8_t kind;
    bool summoned; /* by the program */
} GwPage;

/* From the home page to the one on display. */
typedef struct GwPath {
    GwPage pages[GW_MENU_DEPTH];
    uint8_t depth;
} GwPath;

/* It begins as all zeros, and does so again when the program changes. */
typedef struct GwDialogue {
    GwPath path;
    GwPath interrupted; /* by the latest OBRAZ */
    GwDecimal typed;
    uint8_t mode, notice;
    uint8_t awaited; /* the key that waits for a password */
    bool typing;     /* the next digit adds to what is typed, instead of replacing it */
    bool changed;
    bool spoiled; /* by a key that had no room */
} GwDialogue;

typedef struct GwTerminal {
    GwDialogue dialogue;

    /* These count down to 0. */
    uint32_t refresh_ms, attended_ms, locked_ms;

    int32_t keyin;
    uint8_t pressed; /* at keyin, for the runtime to take */
    uint8_t echoes[GW_KEY_QUEUE], echo_count;
    uint8_t leds[GW_PANEL_LEDS]; /* GwLed */
    uint8_t wrong_passwords;
    bool backlight, beep, attended;
} GwTerminal;

/* The four texts that end its outputs. */
static inline GwCell *gw_terminal_line(const GwBlock *b, unsigned row)
{
    return b->param - (GW_PANEL_ROWS - row) * GW_TEXT_CELLS;
}

/* Has the key appear at keyout, unless too many are waiting for that. */
static inline void gw_terminal_echo(GwTerminal *terminal, uint8_t key)
{
    if (terminal->echo_count < GW_KEY_QUEUE)
        terminal->echoes[terminal->echo_count++] = key;
}
