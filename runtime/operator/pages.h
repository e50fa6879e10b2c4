/* What the parts of the panel share. */
#pragma once

#include "library/common/panel/blocks.h"
#include "library/common/panel/format.h"
#include "library/common/panel/terminal.h"
#include "runtime/engine/item.h"
#include "runtime/operator/alarms.h"
#include "runtime/operator/panel.h"

typedef enum GwPageKind {
    GW_PAGE_WELCOME,
    GW_PAGE_SCREEN,
    GW_PAGE_BLOCK,
    GW_PAGE_PASSWORDS,
    GW_PAGE_LOGIN,
    GW_PAGE_ALARMS,
    GW_PAGE_LOG,
    GW_PAGE_FLASH,
    GW_PAGE_KIND_COUNT,
} GwPageKind;

typedef enum GwPanelMode { GW_PANEL_BROWSING, GW_PANEL_EDITING, GW_PANEL_ASKING } GwPanelMode;

/* It covers one row until the next key. */
typedef enum GwNotice {
    GW_NOTICE_NONE,
    GW_NOTICE_LIMITS,
    GW_NOTICE_DENIED,
    GW_NOTICE_WRONG_PASSWORD,
    GW_NOTICE_BARRED,
    GW_NOTICE_NOT_STORED,
    GW_NOTICE_SAVING,
    GW_NOTICE_SIGNAL_LIMITS,
} GwNotice;

/* The panel, for the length of one call. */
typedef struct GwPanel {
    GwEngine *engine;
    GwTerminal *terminal;
    GwDialogue *dialogue;
    unsigned system_level; /* that acknowledging needs */
    int64_t clock;
    GwViewer
        viewer; /* a person works it through a link, and the program through a terminal's pins */
    GwPanelChange change;
} GwPanel;

/* A value that the cursor is on. */
typedef struct GwSetting {
    GwItem item;
    GwField field;
    GwAddress output; /* that hands it on to the program; object 0 for none */
    GwValue words;
    double value;
    uint8_t row;
    bool loose;  /* it may have fewer places than its field */
    bool barred; /* to this key, at any level */
} GwSetting;

/* All but draw are optional. */
typedef struct GwPageClass {
    /* Places the cursor: on the first line or, coming from below, on the last. */
    void (*arrive)(const GwPanel *panel, GwPage *page, bool from_below);
    void (*draw)(const GwPanel *panel, const GwPage *page, GwDisplay *display);
    void (*press)(GwPanel *panel, GwPage *page, GwKey key);
    bool (*setting)(const GwPanel *panel, const GwPage *page, GwSetting *setting);
} GwPageClass;

extern const GwPageClass gw_page_welcome, gw_page_screen, gw_page_block, gw_page_login,
    gw_page_alarms, gw_page_log, gw_page_flash;

const GwPageClass *gw_page_class(const GwPage *page);

static inline GwPage *gw_panel_page(const GwPanel *panel)
{
    return &panel->dialogue->path.pages[panel->dialogue->path.depth - 1];
}

static inline const GwInstance *gw_page_instance(const GwPanel *panel, const GwPage *page)
{
    return &panel->engine->instances[page->block];
}

static inline GwBlock gw_page_cells(const GwPanel *panel, const GwPage *page)
{
    return gw_engine_block(panel->engine, gw_page_instance(panel, page), NULL);
}

static inline void gw_display_point(GwDisplay *display, unsigned row, unsigned column)
{
    display->cursor = true;
    display->row = (uint8_t)row;
    display->column = (uint8_t)column;
}

/* What stands beside a value that is bad, and one that is forced. */
enum { GW_PANEL_MARK_BAD = '?', GW_PANEL_MARK_FORCED = '!' };

/* menu.c: the wiring, and the way through it */

extern const uint16_t gw_terminal_objects[5];

/* Visits every page that is wired, with the output that leads to it. It begins as all zeros. */
typedef struct GwMenuWalk {
    GwPage page;
    GwAddress origin;
    uint16_t pin;
} GwMenuWalk;

bool gw_menu_next(const GwEngine *engine, GwMenuWalk *walk);

/* The highest access of the screens on the way to a page, itself included. */
unsigned gw_page_level(const GwEngine *engine, GwPage page);

void gw_panel_go_home(GwPanel *panel);
void gw_panel_go_back(GwPanel *panel);
void gw_panel_open_function(GwPanel *panel, unsigned function, GwKey key);

/* Opens a page below the present one, or in its place, if the level in use permits. */
void gw_panel_descend(GwPanel *panel, GwPage page, GwKey key);
void gw_panel_turn_to(GwPanel *panel, GwPage page, GwKey key);

/* To the screen whose kaskada leads to the present page, if there is one. */
void gw_panel_turn_back(GwPanel *panel);

/* For the program, which needs no level. True when the page has changed. */
bool gw_panel_summon(GwPanel *panel, const GwInstance *screen);
bool gw_panel_recall(GwPanel *panel);

/* access.c */

unsigned gw_panel_level(const GwPanel *panel);

/* Whether the level in use is enough. If not it asks for a password, and the key waits for that. */
bool gw_panel_permits(GwPanel *panel, unsigned level, GwKey key);
void gw_panel_log_out(GwPanel *panel);

/* Returns the key that has waited, once the password is right; otherwise 0. */
GwKey gw_password_press(GwPanel *panel, GwKey key);
void gw_password_draw(const GwPanel *panel, GwDisplay *display);

/* entry.c: editing a setting. These do nothing when the cursor is on none. */

void gw_entry_begin(GwPanel *panel, GwKey key);
void gw_entry_press(GwPanel *panel, GwKey key);
bool gw_entry_is_secret(const GwPanel *panel);
void gw_entry_draw(const GwPanel *panel, GwDisplay *display);
void gw_entry_write_limits(const GwPanel *panel, GwRow *row);

/* Writes a setting and journals that. */
bool gw_entry_store(GwPanel *panel, const GwItem *item, GwValue value);
