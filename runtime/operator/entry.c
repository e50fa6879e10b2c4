/* Edits a setting on the panel. Nothing reaches the program before ENTER. */
#include "runtime/engine/wiring.h"
#include "runtime/operator/logs.h"
#include "runtime/operator/pages.h"

static bool find_setting(const GwPanel *panel, GwSetting *setting)
{
    const GwPage *page = gw_panel_page(panel);

    return gw_page_class(page)->setting && gw_page_class(page)->setting(panel, page, setting);
}

static bool is_secret(const GwItem *item)
{
    return item->slot.pin->flags & GW_PIN_SECRET;
}

/* Shows as many places as the value needs, where it may choose. */
static GwDecimal first_text(const GwSetting *setting)
{
    unsigned places = setting->field.places;

    if (is_secret(&setting->item))
        return (GwDecimal){0};
    return setting->loose ? gw_decimal_fitted((float)setting->value, places, setting->field.width)
                          : gw_decimal(setting->value, places);
}

void gw_entry_begin(GwPanel *panel, GwKey key)
{
    GwDialogue *dialogue = panel->dialogue;
    GwSetting setting;

    if (!find_setting(panel, &setting))
        return;
    if (setting.barred || !gw_item_is_setting(panel->engine, &setting.item)) {
        dialogue->notice = GW_NOTICE_DENIED;
    } else if (gw_panel_permits(panel, gw_page_level(panel->engine, *gw_panel_page(panel)), key)) {
        dialogue->mode = GW_PANEL_EDITING;
        dialogue->typed = first_text(&setting);
        dialogue->typing = dialogue->changed = dialogue->spoiled = false;
    }
}

static bool accepts(const GwField *field, const char *typed, GwKey key)
{
    const char *point = strchr(typed, '.');

    if (strlen(typed) >= field->width)
        return false;
    if (key == GW_KEY_MINUS)
        return !*typed;
    if (key == GW_KEY_POINT)
        return !point && field->places > 0;
    return !point || strlen(point) <= field->places;
}

/* A key that does not fit makes the entry invalid. If it were only dropped, typing 1.5 into a field
 * without decimals would set 15. */
static void type(GwDialogue *dialogue, const GwField *field, GwKey key)
{
    if (!dialogue->typing) {
        dialogue->typed = (GwDecimal){0};
        dialogue->spoiled = false;
    }
    dialogue->typing = dialogue->changed = true;
    if (!dialogue->spoiled && accepts(field, dialogue->typed.text, key))
        dialogue->typed.text[strlen(dialogue->typed.text)] = (char)key;
    else
        dialogue->spoiled = true;
}

static void rub_out(GwDialogue *dialogue)
{
    size_t length = strlen(dialogue->typed.text);

    if (length > 0 && !dialogue->spoiled)
        dialogue->typed.text[length - 1] = '\0';
    dialogue->typing = dialogue->changed = true;
    dialogue->spoiled = false;
}

/* By one in the last place, as far as the limits. */
static void step(GwDialogue *dialogue, const GwSetting *setting, int direction)
{
    const GwField *field = &setting->field;
    unsigned places;
    double value;

    gw_decimal_parse(dialogue->typed.text, &value, &places);
    places = setting->loose ? places : field->places;
    value += direction * gw_decimal_unit(places);
    value = value < field->low ? field->low : value;

    GwDecimal next = gw_decimal(value > field->high ? field->high : value, places);
    if (*next.text && strlen(next.text) <= field->width) {
        dialogue->typed = next;
        dialogue->changed = true;
    }
    dialogue->typing = dialogue->spoiled = false;
}

bool gw_entry_store(GwPanel *panel, const GwItem *item, GwValue value)
{
    GwValue before = gw_item_read(panel->engine, item);

    if (gw_value_equal(&before, &value))
        return true;
    if (gw_item_write(panel->engine, item, value) != GW_OK)
        return false;
    gw_log_add(panel->engine, GW_LOG_SETTING, panel->clock, gw_item_address(item),
               is_secret(item) ? gw_value_from_number(GW_INT, 0) : value);
    panel->change = (GwPanelChange){gw_item_address(item), before};
    panel->engine->unsaved = true;
    return true;
}

/* An untouched value is not written, since the display may have rounded it. */
static void confirm(GwPanel *panel, const GwSetting *setting)
{
    GwDialogue *dialogue = panel->dialogue;
    const GwItem *item = &setting->item;
    double value;
    bool is_allowed = gw_decimal_parse(dialogue->typed.text, &value, &(unsigned){0}) > 0 &&
                      !dialogue->spoiled && value >= setting->field.low &&
                      value <= setting->field.high;

    if (dialogue->changed && is_allowed &&
        !gw_output_keeps_limits(panel->engine, setting->output, (float)value))
        dialogue->notice = GW_NOTICE_SIGNAL_LIMITS;
    else if (!dialogue->changed ||
             (is_allowed &&
              gw_entry_store(panel, item, gw_value_from_number(item->slot.pin->type, value))))
        dialogue->mode = GW_PANEL_BROWSING;
    else
        dialogue->notice = GW_NOTICE_LIMITS;
    dialogue->typing = false;
}

void gw_entry_press(GwPanel *panel, GwKey key)
{
    GwDialogue *dialogue = panel->dialogue;
    bool is_character = gw_is_digit(key) || key == GW_KEY_POINT || key == GW_KEY_MINUS;
    GwSetting setting;

    if (key == GW_KEY_ESC || !find_setting(panel, &setting) || setting.barred)
        dialogue->mode = GW_PANEL_BROWSING;
    else if (key == GW_KEY_ENTER)
        confirm(panel, &setting);
    else if ((key == GW_KEY_UP || key == GW_KEY_DOWN) && !is_secret(&setting.item))
        step(dialogue, &setting, key == GW_KEY_UP ? 1 : -1);
    else if (is_character && !setting.field.worded)
        type(dialogue, &setting.field, key);
    else if ((key == GW_KEY_DEL || key == GW_KEY_LEFT) && !setting.field.worded)
        rub_out(dialogue);
    if (dialogue->mode == GW_PANEL_EDITING && dialogue->spoiled)
        dialogue->notice = GW_NOTICE_LIMITS;
}

bool gw_entry_is_secret(const GwPanel *panel)
{
    GwSetting setting;

    return find_setting(panel, &setting) && is_secret(&setting.item);
}

void gw_entry_draw(const GwPanel *panel, GwDisplay *display)
{
    GwDecimal shown = panel->dialogue->typed;
    GwSetting setting;
    double value;

    if (!find_setting(panel, &setting))
        return;

    GwRow *row = &display->rows[setting.row];
    row->at = setting.field.column;
    if (is_secret(&setting.item))
        memset(shown.text, '*', strlen(shown.text));
    if (setting.field.worded && gw_decimal_parse(shown.text, &value, &(unsigned){0}))
        gw_field_write(&setting.field, row, setting.words.text, value);
    else
        gw_row_write_right(row, shown.text, setting.field.width);
    display->editing = true;
}

static void write_limit(GwRow *row, const GwSetting *setting, double limit)
{
    GwDecimal decimal = setting->loose
                            ? gw_decimal_fitted((float)limit, GW_DECIMAL_PLACES, GW_DECIMAL_WIDTH)
                            : gw_decimal(limit, setting->field.places);

    gw_row_write(row, decimal.text);
}

/* A limit that is too large to write is left out. */
void gw_entry_write_limits(const GwPanel *panel, GwRow *row)
{
    GwSetting setting;

    if (!find_setting(panel, &setting))
        return;
    gw_row_write(row, "Only ");
    write_limit(row, &setting, setting.field.low);
    gw_row_write(row, "..");
    write_limit(row, &setting, setting.field.high);
    if (row->at > GW_PANEL_COLUMNS) {
        *row = (GwRow){0};
        gw_row_write(row, "Out of range");
    }
}
