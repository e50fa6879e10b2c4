/* Finds the panel's pages by their wires, and moves between them. */
#include "library/common/panel/screen.h"
#include "runtime/engine/calls.h"
#include "runtime/engine/wiring.h"
#include "runtime/operator/pages.h"

/* Screens can be wired in a circle. */
enum { MOST_SCREENS_ON_A_WAY = 256 };

/* The first that a program has is its panel. */
const uint16_t gw_terminal_objects[] = {GW_OBJECT_CKDM11, GW_OBJECT_CKDM12, GW_OBJECT_CANTERM,
                                        GW_OBJECT_SKDM11, GW_OBJECT_SKDM12};

const GwPageClass *gw_page_class(const GwPage *page)
{
    static const GwPageClass *const classes[GW_PAGE_KIND_COUNT] = {
        [GW_PAGE_WELCOME] = &gw_page_welcome, [GW_PAGE_SCREEN] = &gw_page_screen,
        [GW_PAGE_BLOCK] = &gw_page_block,     [GW_PAGE_PASSWORDS] = &gw_page_block,
        [GW_PAGE_LOGIN] = &gw_page_login,     [GW_PAGE_ALARMS] = &gw_page_alarms,
        [GW_PAGE_LOG] = &gw_page_log,         [GW_PAGE_FLASH] = &gw_page_flash,
    };

    return classes[page->kind];
}

static GwPageKind kind_of(unsigned object, unsigned item)
{
    switch (object) {
    case GW_OBJECT_SCREEN:
        return GW_PAGE_SCREEN;
    case GW_OBJECT_HESLA:
        return item == GW_HESLA_ITEM_EDIT ? GW_PAGE_PASSWORDS : GW_PAGE_LOGIN;
    case GW_OBJECT_SYSMON:
        return GW_PAGE_ALARMS;
    case GW_OBJECT_JOURNAL:
        return GW_PAGE_LOG;
    case GW_OBJECT_FLASH:
        return GW_PAGE_FLASH;
    default:
        return GW_PAGE_BLOCK;
    }
}

bool gw_menu_next(const GwEngine *engine, GwMenuWalk *walk)
{
    for (; walk->page.block < engine->image.instances; walk->page.block++, walk->pin = 0) {
        GwRecord record = gw_engine_record(engine, &engine->instances[walk->page.block]);

        while (walk->pin < record.type->inputs.count) {
            const GwPin *pin = &record.type->inputs.pins[walk->pin++];

            if (gw_pin_is_menu(pin) && gw_input_origin(engine, &record, pin->item, &walk->origin)) {
                walk->page.item = pin->item;
                walk->page.kind = (uint8_t)kind_of(record.object, pin->item);
                return true;
            }
        }
    }
    return false;
}

static GwPage screen_page(const GwEngine *engine, const GwInstance *screen)
{
    return (GwPage){(uint32_t)(screen - engine->instances), 0, GW_SCREEN_ITEM_MENU, GW_PAGE_SCREEN};
}

/* Replaces a page with the screen that leads to it, and gives that screen's output; or else 0. */
static unsigned climb(const GwEngine *engine, GwPage *page)
{
    GwRecord record = gw_engine_record(engine, &engine->instances[page->block]);
    GwAddress origin;

    if (page->item == 0 || !gw_input_origin(engine, &record, page->item, &origin) ||
        origin.object != GW_OBJECT_SCREEN)
        return 0;
    *page = screen_page(engine, gw_engine_instance(engine, origin.object, origin.instance));
    return origin.item;
}

unsigned gw_page_level(const GwEngine *engine, GwPage page)
{
    unsigned level = page.kind == GW_PAGE_PASSWORDS;
    unsigned steps = 0;

    do {
        const GwCell *cells = gw_engine_block(engine, &engine->instances[page.block], NULL).param;

        if (page.kind == GW_PAGE_SCREEN && cells[GW_SCREEN_ACCESS].u > level)
            level = cells[GW_SCREEN_ACCESS].u;
    } while (++steps < MOST_SCREENS_ON_A_WAY && climb(engine, &page));
    return level;
}

static bool is_terminal(unsigned object)
{
    for (unsigned i = 0; i < GW_COUNT(gw_terminal_objects); i++) {
        if (gw_terminal_objects[i] == object)
            return true;
    }
    return false;
}

/* Leaves the page as it is when nothing is wired to that output of any terminal. */
static bool find_at_terminal(const GwEngine *engine, unsigned item, GwPage *page)
{
    for (GwMenuWalk walk = {0}; gw_menu_next(engine, &walk);) {
        if (walk.origin.item == item && is_terminal(walk.origin.object)) {
            *page = walk.page;
            return true;
        }
    }
    return false;
}

static void leave(GwPanel *panel)
{
    GwPageKind kind = panel->dialogue->path.depth > 0 ? gw_panel_page(panel)->kind : 0;

    if (kind == GW_PAGE_ALARMS || kind == GW_PAGE_LOG)
        gw_engine_note(panel->engine, GW_EVENT_LIST_LEFT);
    panel->dialogue->mode = GW_PANEL_BROWSING;
    panel->dialogue->notice = GW_NOTICE_NONE;
}

/* Beyond the deepest level, a page takes the place of the one above it. */
static void arrive(GwPanel *panel, GwPage page, unsigned depth, bool from_below)
{
    leave(panel);
    if (gw_page_class(&page)->arrive)
        gw_page_class(&page)->arrive(panel, &page, from_below);
    panel->dialogue->path.depth = (uint8_t)(depth < GW_MENU_DEPTH ? depth : GW_MENU_DEPTH);
    *gw_panel_page(panel) = page;
}

static void open_page(GwPanel *panel, GwPage page, unsigned depth, GwKey key)
{
    if (gw_panel_permits(panel, gw_page_level(panel->engine, page), key))
        arrive(panel, page, depth, false);
}

void gw_panel_go_home(GwPanel *panel)
{
    GwPage home = {.kind = GW_PAGE_WELCOME};

    find_at_terminal(panel->engine, GW_TERMINAL_ITEM_HOME, &home);
    arrive(panel, home, 1, false);
}

void gw_panel_go_back(GwPanel *panel)
{
    if (panel->dialogue->path.depth == 1) {
        gw_panel_go_home(panel);
        return;
    }
    leave(panel);
    panel->dialogue->path.depth--;
}

void gw_panel_open_function(GwPanel *panel, unsigned function, GwKey key)
{
    static const GwPageKind unwired[] = {GW_PAGE_ALARMS, GW_PAGE_LOG};
    bool has_default = function < GW_COUNT(unwired);
    GwPage page = {.kind = has_default ? unwired[function] : 0};

    if (find_at_terminal(panel->engine, GW_TERMINAL_ITEM_F1 + function, &page) || has_default)
        open_page(panel, page, 2, key);
}

void gw_panel_descend(GwPanel *panel, GwPage page, GwKey key)
{
    open_page(panel, page, panel->dialogue->path.depth + 1U, key);
}

void gw_panel_turn_to(GwPanel *panel, GwPage page, GwKey key)
{
    open_page(panel, page, panel->dialogue->path.depth, key);
}

/* The level is asked for again, since the program may have shown this page without it. */
void gw_panel_turn_back(GwPanel *panel)
{
    GwPage page = *gw_panel_page(panel);

    if (climb(panel->engine, &page) == GW_SCREEN_ITEM_NEXT &&
        gw_panel_permits(panel, gw_page_level(panel->engine, page), GW_KEY_UP))
        arrive(panel, page, panel->dialogue->path.depth, true);
}

bool gw_panel_summon(GwPanel *panel, const GwInstance *screen)
{
    const GwPage *shown = gw_panel_page(panel);
    GwPage page = screen_page(panel->engine, screen);

    if (shown->kind == page.kind && shown->block == page.block)
        return false;
    page.summoned = true;
    panel->dialogue->interrupted = panel->dialogue->path;
    arrive(panel, page, panel->dialogue->path.depth + !shown->summoned, false);
    return true;
}

bool gw_panel_recall(GwPanel *panel)
{
    if (panel->dialogue->interrupted.depth == 0)
        return false;
    leave(panel);
    panel->dialogue->path = panel->dialogue->interrupted;
    panel->dialogue->interrupted.depth = 0;
    return true;
}
