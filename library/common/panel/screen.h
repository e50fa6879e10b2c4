/* Where the runtime finds a Screen's pins. */
#pragma once

#include "library/common/panel/format.h"

/* Cells of its parameters. */
enum {
    GW_SCREEN_ACCESS,
    GW_SCREEN_REMOTE_EDITS,
    GW_SCREEN_OVERVIEW,
    GW_SCREEN_CASCADES,
    GW_SCREEN_SETTINGS,
    GW_SCREEN_TEXTS = GW_SCREEN_SETTINGS + GW_PANEL_ROWS,
    GW_SCREEN_WORDS = GW_SCREEN_TEXTS + GW_PANEL_ROWS * GW_TEXT_CELLS,
    GW_SCREEN_PARAMETERS_END = GW_SCREEN_WORDS + GW_PANEL_ROWS * GW_TEXT_CELLS,
};

/* Slots of its inputs, and of its outputs. */
enum { GW_SCREEN_MENU, GW_SCREEN_INPUTS };
enum {
    GW_SCREEN_EDITED,
    GW_SCREEN_LINKS = GW_PANEL_ROWS,
    GW_SCREEN_LINK_COUNT = GW_PANEL_ROWS + 1
};

/* Items; the first two are those of line 0. */
enum {
    GW_SCREEN_ITEM_SUB = 3,
    GW_SCREEN_ITEM_SETTING = 58,
    GW_SCREEN_ITEM_MENU = 11,
    GW_SCREEN_ITEM_NEXT = 63,
};

static inline GwValue gw_screen_words(const GwBlock *b, unsigned line)
{
    return gw_value_load(GW_TEXT, &b->param[GW_SCREEN_WORDS + line * GW_TEXT_CELLS]);
}

/* As gw_format_lay_out(), for one of its lines. */
static inline GwField gw_screen_lay_out(const GwBlock *b, unsigned line, GwRow *row, int64_t clock)
{
    GwValue text = gw_value_load(GW_TEXT, &b->param[GW_SCREEN_TEXTS + line * GW_TEXT_CELLS]);
    GwValue words = gw_screen_words(b, line);

    return gw_format_lay_out(row, text.text, words.text, clock);
}
