/* The size of the operator panel's display, and the codes of its keys. */
#pragma once

enum { GW_PANEL_ROWS = 4, GW_PANEL_COLUMNS = 20, GW_PANEL_LEDS = 4 };

/* The PKDM keyboard's codes; a digit is its ASCII character. Its manual gives F5 the code of '4'
 * and DEL that of ESC, so those two go by the codes that they have with SHIFT. */
typedef enum GwKey {
    GW_KEY_RIGHT = 9,
    GW_KEY_DOWN = 10,
    GW_KEY_ENTER = 13,
    GW_KEY_PLUS = '+',
    GW_KEY_MINUS = '-',
    GW_KEY_POINT = '.',
    GW_KEY_0 = '0',
    GW_KEY_9 = '9',
    GW_KEY_F1 = 65,
    GW_KEY_F2 = 66,
    GW_KEY_F3 = 67,
    GW_KEY_F4 = 68,
    GW_KEY_LEFT = 69,
    GW_KEY_UP = 70,
    GW_KEY_INS = 71,
    GW_KEY_DEL = 129,
    GW_KEY_ESC = 140,
    GW_KEY_F5 = 180,
} GwKey;

/* An LED has two colours, which together make yellow. */
typedef enum GwLed { GW_LED_OFF = 0, GW_LED_GREEN = 1, GW_LED_RED = 2, GW_LED_YELLOW = 3 } GwLed;
