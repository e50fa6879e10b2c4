/* The cells and states through which the panel's system blocks work with the runtime. */
#pragma once

#include "library/block.h"

/* Hesla. Parameter n is a password of level n % 4 + 1. */

enum { GW_PASSWORD_DIGITS = 7, GW_PASSWORD_MAX = 9999999 }; /* which a real holds exactly */
enum { GW_HESLA_PASSWORDS = 12 };
enum { GW_HESLA_PASSWORD, GW_HESLA_LEVEL }; /* outputs */
enum { GW_HESLA_ITEM_EDIT = 10, GW_HESLA_ITEM_LOGIN = 11 };

/* Setpar */

enum { GW_SETPAR_OBJECT, GW_SETPAR_INSTANCE, GW_SETPAR_ITEM };

typedef struct GwSetpar {
    float value;
    bool due;
} GwSetpar;

/* Flash */

enum { GW_FLASH_ORDER, GW_FLASH_LEVEL };

typedef struct GwFlash {
    uint32_t order;
    bool due;
    bool asked; /* on the panel, since the last scan */
} GwFlash;

/* Flag. An event is the slot of its output, and its bit in bitflags. */

typedef enum GwEvent {
    GW_EVENT_STARTED = 0,
    GW_EVENT_SAVED = 1,
    GW_EVENT_RESTORED = 2,
    GW_EVENT_COMMANDED = 3,
    GW_EVENT_LIST_LEFT = 4,
    GW_EVENT_CHANGED = 5,
    GW_EVENT_ADDRESSED = 6,
} GwEvent;

typedef struct GwFlags {
    uint32_t fresh; /* events since the last scan */
    bool started;
} GwFlags;

/* Sysmon */

enum { GW_SYSMON_MESSAGES = 16 };
enum { GW_SYSMON_ERROR, GW_SYSMON_PULSE, GW_SYSMON_TEXTS }; /* outputs */
enum { GW_SYSMON_ORDER, GW_SYSMON_VERSION, GW_SYSMON_CRC, GW_SYSMON_ADDRESS, GW_SYSMON_LOADS };

typedef struct GwSysmon {
    uint32_t order;
    bool started;
    bool acknowledges; /* every alarm, when this scan has ended */
    bool raised;       /* an alarm, since the last scan */
} GwSysmon;

/* journal and journal_txt */

enum { GW_JOURNAL_BANK }; /* a GwLog */
enum { GW_JOURNAL_TXT_MESSAGES = 4, GW_JOURNAL_TXT_ITEM = 4 };

/* OBRAZ and RECALL */

typedef struct GwPicture {
    int32_t screen;
    bool due;
} GwPicture;
