/* Hands keys to the page on display, draws it, and keeps the blocks' outputs in step with it. */
#include "library/common/panel/screen.h"
#include "library/common/panel/system.h"
#include "runtime/operator/alarms.h"
#include "runtime/operator/pages.h"

/* Visits the program's terminals, the panel's own first. It begins as all zeros. */
typedef struct Terminals {
    GwBlock block;
    GwSpan span;
    unsigned object;
} Terminals;

static bool next_terminal(const GwEngine *engine, Terminals *terminals)
{
    while (terminals->span.at == terminals->span.end) {
        if (terminals->object == GW_COUNT(gw_terminal_objects))
            return false;
        terminals->span = gw_engine_span(engine, gw_terminal_objects[terminals->object++]);
    }
    terminals->block = gw_engine_block(engine, terminals->span.at++, NULL);
    return true;
}

static bool find_panel(GwEngine *engine, int64_t clock, GwPanel *panel)
{
    Terminals first = {0};

    if (!next_terminal(engine, &first))
        return false;

    GwTerminal *terminal = first.block.state;
    *panel = (GwPanel){engine, terminal, &terminal->dialogue,
                       first.block.param[GW_TERMINAL_ACCESS].u, clock};
    if (panel->dialogue->path.depth == 0)
        gw_panel_go_home(panel);
    return true;
}

static void draw_notice(const GwPanel *panel, GwDisplay *display)
{
    static const char *const texts[] = {
        [GW_NOTICE_DENIED] = "No access",     [GW_NOTICE_WRONG_PASSWORD] = "Wrong password",
        [GW_NOTICE_BARRED] = "Wait a minute", [GW_NOTICE_NOT_STORED] = "Not stored; undone",
        [GW_NOTICE_SAVING] = "Saving",        [GW_NOTICE_SIGNAL_LIMITS] = "Out of range",
    };
    bool needs_last_row = display->cursor && display->row == GW_PANEL_ROWS - 1;
    GwRow *row = &display->rows[GW_PANEL_ROWS - 1 - needs_last_row];

    *row = (GwRow){0};
    if (panel->dialogue->notice == GW_NOTICE_LIMITS)
        gw_entry_write_limits(panel, row);
    else
        gw_row_write(row, texts[panel->dialogue->notice]);
}

static void draw(const GwPanel *panel, GwDisplay *display)
{
    const GwPage *page = gw_panel_page(panel);

    *display = (GwDisplay){0};
    if (panel->dialogue->mode == GW_PANEL_ASKING)
        gw_password_draw(panel, display);
    else
        gw_page_class(page)->draw(panel, page, display);
    if (panel->dialogue->mode == GW_PANEL_EDITING)
        gw_entry_draw(panel, display);
    if (panel->dialogue->notice != GW_NOTICE_NONE)
        draw_notice(panel, display);
}

static void publish_lines(const GwPanel *panel)
{
    GwPanel programs = *panel;
    GwDisplay display;

    programs.viewer = GW_VIEWER_PROGRAM;
    draw(&programs, &display);
    for (Terminals t = {0}; next_terminal(panel->engine, &t);) {
        for (unsigned i = 0; i < GW_PANEL_ROWS; i++) {
            GwValue line = gw_value_from_number(GW_TEXT, 0);

            gw_row_to_utf8(&display.rows[i], gw_row_length(&display.rows[i]), line.text,
                           sizeof line.text);
            gw_value_store(&line, gw_terminal_line(&t.block, i));
        }
    }
}

/* A Screen's outputs are at the start of its frame. */
static void publish_page(const GwPanel *panel)
{
    const GwEngine *engine = panel->engine;
    const GwPage *page = gw_panel_page(panel);

    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SCREEN); s.at < s.end; s.at++) {
        bool shown = page->kind == GW_PAGE_SCREEN && s.at == gw_page_instance(panel, page);

        for (unsigned i = 0; i < GW_SCREEN_LINK_COUNT; i++)
            engine->cells[s.at->frame + GW_SCREEN_LINKS + i].i = shown;
    }
}

static void publish(const GwPanel *panel)
{
    publish_lines(panel);
    publish_page(panel);
}

/* Some keys have another code with SHIFT, which here makes no difference. */
static GwKey unshifted(uint8_t code)
{
    enum { SHIFT = 128 };
    unsigned plain = code - SHIFT;

    if (code == SHIFT)
        return GW_KEY_ESC;
    if (plain == GW_KEY_RIGHT || plain == GW_KEY_DOWN ||
        (plain >= GW_KEY_F1 && plain <= GW_KEY_INS))
        return plain;
    return code;
}

static void browse(GwPanel *panel, GwKey key)
{
    enum { F5 = 4 };
    GwPage *page = gw_panel_page(panel);

    if (key == GW_KEY_ESC || key == GW_KEY_LEFT)
        gw_panel_go_back(panel);
    else if ((key >= GW_KEY_F1 && key <= GW_KEY_F4) || key == GW_KEY_F5)
        gw_panel_open_function(panel, key == GW_KEY_F5 ? F5 : key - GW_KEY_F1, key);
    else if (gw_page_class(page)->press)
        gw_page_class(page)->press(panel, page, key);
}

static void press(GwPanel *panel, GwKey key)
{
    GwPanelMode mode = panel->dialogue->mode;
    bool is_secret =
        mode == GW_PANEL_ASKING || (mode == GW_PANEL_EDITING && gw_entry_is_secret(panel));

    for (Terminals t = {0}; !is_secret && next_terminal(panel->engine, &t);)
        gw_terminal_echo(t.block.state, (uint8_t)key);
    panel->terminal->attended = true;
    panel->terminal->attended_ms = GW_PANEL_IDLE_MS;
    panel->dialogue->notice = GW_NOTICE_NONE;
    if (mode == GW_PANEL_ASKING)
        key = gw_password_press(panel, key);
    if (mode == GW_PANEL_EDITING)
        gw_entry_press(panel, key);
    else if (key != 0)
        browse(panel, key);
}

bool gw_panel_show(GwEngine *engine, int64_t clock, GwDisplay *display)
{
    GwPanel panel;

    if (!find_panel(engine, clock, &panel))
        return false;
    panel.viewer = GW_VIEWER_PERSON;
    draw(&panel, display);
    memcpy(display->leds, panel.terminal->leds, sizeof display->leds);
    display->run = !engine->stopped;
    display->error = gw_alarms_are_reported(engine);
    display->backlight = panel.terminal->backlight;
    display->beep = panel.terminal->beep;
    return true;
}

GwStatus gw_panel_press(GwEngine *engine, uint8_t key, int64_t clock, GwPanelChange *change)
{
    GwPanel panel;

    if (!find_panel(engine, clock, &panel))
        return GW_NO_PANEL;
    panel.viewer = GW_VIEWER_PERSON;
    if (key != 0)
        press(&panel, unshifted(key));
    publish(&panel);
    *change = panel.change;
    return GW_OK;
}

void gw_panel_revoke(GwEngine *engine, const GwPanelChange *change, int64_t clock)
{
    GwPanel panel;
    GwItem item;

    if (!find_panel(engine, clock, &panel) || gw_item_find(engine, change->address, &item) != GW_OK)
        return;
    gw_entry_store(&panel, &item, change->before);
    panel.dialogue->notice = GW_NOTICE_NOT_STORED;
    publish(&panel);
}

void gw_panel_answer(GwEngine *engine, GwScan *scan)
{
    GwPanel panel;

    if (!find_panel(engine, scan->clock, &panel))
        return;
    for (Terminals t = {0}; next_terminal(engine, &t);) {
        GwTerminal *terminal = t.block.state;

        if (terminal->pressed)
            press(&panel, unshifted(terminal->pressed));
        terminal->pressed = 0;
    }
    if (panel.terminal->attended && panel.terminal->attended_ms == 0) {
        panel.terminal->attended = false;
        gw_panel_log_out(&panel);
    }
    publish(&panel);
}

/* Takes the calls of OBRAZ or RECALL blocks, and gives the last that can be followed. For RECALL,
 * that is the block itself. */
static const GwInstance *take_pictures(const GwEngine *engine, unsigned object, GwScan *scan)
{
    const GwInstance *last = NULL;

    for (GwSpan s = gw_engine_span(engine, object); s.at < s.end; s.at++) {
        GwBlock b = gw_engine_block(engine, s.at, scan);
        GwPicture *picture = b.state;
        const GwInstance *wanted = s.at;

        if (!picture->due)
            continue;
        picture->due = false;
        if (object == GW_OBJECT_OBRAZ)
            wanted = gw_engine_instance(engine, GW_OBJECT_SCREEN,
                                        picture->screen > 0 ? (unsigned)picture->screen : 0);
        if (wanted)
            last = wanted;
        else
            gw_fault(&b, GW_FAULT_RANGE);
    }
    return last;
}

void gw_panel_answer_pictures(GwEngine *engine, GwScan *scan)
{
    const GwInstance *screen = take_pictures(engine, GW_OBJECT_OBRAZ, scan);
    bool recalled = take_pictures(engine, GW_OBJECT_RECALL, scan);
    GwPanel panel;

    if (!find_panel(engine, scan->clock, &panel))
        return;
    if (screen ? gw_panel_summon(&panel, screen) : recalled && gw_panel_recall(&panel))
        publish(&panel);
}

/* Pages and an unfinished entry may mean something else in the new program. The level in use stays,
 * with its time running: the panel may now be another terminal's. */
void gw_panel_start_over(GwEngine *engine)
{
    GwPanel panel;

    for (Terminals t = {0}; next_terminal(engine, &t);)
        ((GwTerminal *)t.block.state)->dialogue = (GwDialogue){0};
    if (!find_panel(engine, gw_engine_clock(engine), &panel))
        return;
    panel.terminal->attended |= gw_panel_level(&panel) > 0;
    publish(&panel);
}
