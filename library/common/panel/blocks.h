/* The blocks of the panel, the alarms and the history, and what they share with the runtime that
 * answers their calls. Names, object numbers and item numbers are the Line 2 catalogue's. */
#pragma once

#include "library/block.h"

enum {
    GW_OBJECT_FLASH = 10,
    GW_OBJECT_CANTERM = 12,
    GW_OBJECT_SCREEN = 13,
    GW_OBJECT_FLAG = 138,
    GW_OBJECT_SKDM12 = 144,
    GW_OBJECT_SKDM11 = 145,
    GW_OBJECT_JOURNAL = 147,
    GW_OBJECT_JOURNAL_TXT = 148,
    GW_OBJECT_HAVBIN = 153,
    GW_OBJECT_HAVAN = 154,
    GW_OBJECT_VZORKY = 155,
    GW_OBJECT_SETPAR = 159,
    GW_OBJECT_CKDM12 = 162,
    GW_OBJECT_HESLA = 163,
    GW_OBJECT_SYSMON = 164,
    GW_OBJECT_CKDM11 = 165,
    GW_OBJECT_HDBB = 184,
    GW_OBJECT_HDBA = 185,
    GW_OBJECT_HDBMAIN = 186,
    GW_OBJECT_OBRAZ = 326,
    GW_OBJECT_RECALL = 327,
    GW_OBJECT_TWO_STATE = 499,
};

enum { GW_LEVEL_MAX = 4 };

#define PANEL_BYTE(item, name, ...)                                                                \
    GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_BYTE)
#define PANEL_LEVEL(item, name, ...) PANEL_BYTE(item, name, __VA_ARGS__, .max = GW_LEVEL_MAX)
#define PANEL_MENU(item, name, title)                                                              \
    GW_PIN(item, name, GW_INT, title, .flags = GW_PIN_MENU,                                        \
           .help =                                                                                 \
               GW_MSG("Wire it from the terminal or from the line of a Screen that leads here."))

/* A parameter that is written as 1 to give an order, and clears itself. One that is written in
 * every scan orders once for each rise. */
static inline bool panel_take_order(GwCell *parameter, uint32_t *memory)
{
    bool ordered = gw_rose(parameter->i != 0, memory);

    parameter->i = 0;
    return ordered;
}
