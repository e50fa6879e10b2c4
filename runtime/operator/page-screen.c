/* The page of a Screen block. Its cursor is a line, and stops only where there is something to do.
 */
#include "library/common/panel/screen.h"
#include "runtime/engine/dependence.h"
#include "runtime/engine/wiring.h"
#include "runtime/operator/pages.h"
#include "runtime/operator/station-view.h"

enum { NO_LINE = GW_PANEL_ROWS, NEXT = GW_PANEL_ROWS };

/* What the lines and kaskada lead to. An item of 0 stands for nothing. */
typedef struct Links {
    GwPage pages[GW_SCREEN_LINK_COUNT];
} Links;

static Links find_links(const GwPanel *panel, const GwPage *page)
{
    GwRecord record = gw_engine_record(panel->engine, gw_page_instance(panel, page));
    Links links = {0};

    for (GwMenuWalk walk = {0}; gw_menu_next(panel->engine, &walk);) {
        unsigned line = walk.origin.item - GW_SCREEN_ITEM_SUB;
        bool is_next = walk.origin.item == GW_SCREEN_ITEM_NEXT;
        unsigned link = is_next ? NEXT : line;

        if (walk.origin.object == record.object && walk.origin.instance == record.instance &&
            (is_next || line < GW_PANEL_ROWS) && links.pages[link].item == 0)
            links.pages[link] = walk.page;
    }
    return links;
}

static bool is_editable(const GwBlock *screen, const GwField *field)
{
    return field->editable && !screen->param[GW_SCREEN_OVERVIEW].i;
}

/* The first line from this one on, up or down, on which the cursor stops. */
static unsigned find_stop(const GwBlock *screen, const Links *links, unsigned line, int direction)
{
    for (; line < GW_PANEL_ROWS; line += (unsigned)direction) {
        GwField field = gw_screen_lay_out(screen, line, &(GwRow){0}, 0);

        if (links->pages[line].item != 0 || is_editable(screen, &field))
            return line;
    }
    return NO_LINE;
}

static void arrive(const GwPanel *panel, GwPage *page, bool from_below)
{
    GwBlock screen = gw_page_cells(panel, page);
    Links links = find_links(panel, page);

    page->cursor = from_below ? find_stop(&screen, &links, GW_PANEL_ROWS - 1, -1)
                              : find_stop(&screen, &links, 0, 1);
}

static float value_of(const GwBlock *screen, unsigned line, const GwField *field)
{
    return field->editable ? gw_field_confine(field, screen->param[GW_SCREEN_SETTINGS + line].r)
                           : gw_in_real(screen, GW_SCREEN_INPUTS + line);
}

static char mark_of_item(const GwEngine *engine, GwAddress address)
{
    GwItem item;

    if (gw_item_find(engine, address, &item) != GW_OK)
        return 0;
    if (gw_item_is_forced(engine, &item))
        return GW_PANEL_MARK_FORCED;
    return engine->station && engine->station->is_bad(engine->station->context, &item)
               ? GW_PANEL_MARK_BAD
               : 0;
}

/* By the line's input or else by what is wired to that; 0 for a value that is good. */
static char mark_of_line(const GwPanel *panel, const GwPage *page, unsigned line)
{
    const GwEngine *engine = panel->engine;
    GwRecord record = gw_engine_record(engine, gw_page_instance(panel, page));
    uint16_t item = (uint16_t)(record.type->inputs.pins[GW_SCREEN_INPUTS].item + line);
    char mark = mark_of_item(engine, (GwAddress){record.object, record.instance, item});
    GwAddress source;

    return !mark && gw_input_source(engine, &record, item, &source) ? mark_of_item(engine, source)
                                                                    : mark;
}

/* At the end of the row if that is free, and otherwise beside the field. What has never had a value
 * shows no number at all. */
static void mark_value(GwRow *row, const GwField *field, char mark, bool has_value)
{
    unsigned end = field->column + field->width;

    if (!has_value) {
        row->at = field->column;
        gw_row_fill(row, GW_PANEL_MARK_BAD, field->width);
    } else if (mark) {
        bool end_is_free = end < GW_PANEL_COLUMNS && gw_row_length(row) < GW_PANEL_COLUMNS;

        row->at = end_is_free ? GW_PANEL_COLUMNS - 1 : field->column > 0 ? field->column - 1U : end;
        row->at %= GW_PANEL_COLUMNS;
        gw_row_fill(row, mark, 1);
    }
}

static void draw(const GwPanel *panel, const GwPage *page, GwDisplay *display)
{
    GwBlock screen = gw_page_cells(panel, page);

    for (unsigned line = 0; line < GW_PANEL_ROWS; line++) {
        GwField field = gw_screen_lay_out(&screen, line, &display->rows[line], panel->clock);
        GwValue words = gw_screen_words(&screen, line);

        if (field.width > 0)
            gw_field_write(&field, &display->rows[line], words.text,
                           value_of(&screen, line, &field));
        if (field.width > 0 && !field.editable &&
            gw_viewer_sees_station(panel->engine, panel->viewer))
            mark_value(&display->rows[line], &field, mark_of_line(panel, page, line),
                       !gw_engine_is_unknown(panel->engine, screen.in[GW_SCREEN_INPUTS + line]));
        if (line == page->cursor)
            gw_display_point(display, line,
                             is_editable(&screen, &field) ? field.column + field.width - 1 : 0);
    }
}

static bool setting(const GwPanel *panel, const GwPage *page, GwSetting *found)
{
    GwBlock screen = gw_page_cells(panel, page);
    GwRecord record = gw_engine_record(panel->engine, gw_page_instance(panel, page));
    unsigned line = page->cursor;
    GwRow row = {0};

    if (line == NO_LINE)
        return false;
    *found = (GwSetting){
        .field = gw_screen_lay_out(&screen, line, &row, 0),
        .output = {record.object, record.instance,
                   (uint16_t)(record.type->outputs.pins[GW_SCREEN_EDITED].item + line)},
        .words = gw_screen_words(&screen, line),
        .row = (uint8_t)line,
        .barred = panel->viewer == GW_VIEWER_PERSON && !screen.param[GW_SCREEN_REMOTE_EDITS].i,
    };
    found->value = value_of(&screen, line, &found->field);

    GwAddress address = {record.object, record.instance, (uint16_t)(GW_SCREEN_ITEM_SETTING + line)};
    return is_editable(&screen, &found->field) &&
           gw_item_find(panel->engine, address, &found->item) == GW_OK;
}

static void move(GwPanel *panel, GwPage *page, const Links *links, GwKey key)
{
    GwBlock screen = gw_page_cells(panel, page);
    int direction = key == GW_KEY_DOWN ? 1 : -1;
    unsigned stop = find_stop(&screen, links, page->cursor + (unsigned)direction, direction);

    if (stop != NO_LINE)
        page->cursor = stop;
    else if (key == GW_KEY_UP)
        gw_panel_turn_back(panel);
    else if (links->pages[NEXT].item != 0 && screen.param[GW_SCREEN_CASCADES].i)
        gw_panel_turn_to(panel, links->pages[NEXT], key);
}

static void press(GwPanel *panel, GwPage *page, GwKey key)
{
    Links links = find_links(panel, page);
    bool leads_on = page->cursor != NO_LINE && links.pages[page->cursor].item != 0;

    if (key == GW_KEY_UP || key == GW_KEY_DOWN)
        move(panel, page, &links, key);
    else if (key == GW_KEY_ENTER && setting(panel, page, &(GwSetting){0}))
        gw_entry_begin(panel, key);
    else if ((key == GW_KEY_ENTER || key == GW_KEY_RIGHT) && leads_on)
        gw_panel_descend(panel, links.pages[page->cursor], key);
}

const GwPageClass gw_page_screen = {arrive, draw, press, setting};
