/* The panel's access levels: asks for passwords, and logs in and out. */
#include "library/common/panel/system.h"
#include "runtime/operator/logs.h"
#include "runtime/operator/pages.h"

static const GwInstance *find_hesla(const GwPanel *panel)
{
    GwSpan span = gw_engine_span(panel->engine, GW_OBJECT_HESLA);

    return span.at < span.end ? span.at : NULL;
}

unsigned gw_panel_level(const GwPanel *panel)
{
    const GwInstance *hesla = find_hesla(panel);

    return hesla ? gw_engine_block(panel->engine, hesla, NULL).out[GW_HESLA_LEVEL].u : 0;
}

static void set_level(GwPanel *panel, const GwInstance *hesla, unsigned level, uint32_t password)
{
    GwCell *outputs = gw_engine_block(panel->engine, hesla, NULL).out;
    GwRecord record = gw_engine_record(panel->engine, hesla);
    GwAddress address = {record.object, record.instance,
                         record.type->outputs.pins[GW_HESLA_LEVEL].item};

    if (outputs[GW_HESLA_LEVEL].u != level)
        gw_log_add(panel->engine, GW_LOG_LOGIN, panel->clock, address,
                   gw_value_from_number(GW_INT, level));
    outputs[GW_HESLA_LEVEL].u = level;
    outputs[GW_HESLA_PASSWORD].u = password;
}

void gw_panel_log_out(GwPanel *panel)
{
    const GwInstance *hesla = find_hesla(panel);

    if (hesla)
        set_level(panel, hesla, 0, 0);
    panel->dialogue->interrupted.depth = 0;
    gw_panel_go_home(panel);
}

static void ask(GwPanel *panel, GwKey awaited)
{
    GwDialogue *dialogue = panel->dialogue;

    if (!find_hesla(panel)) {
        dialogue->notice = GW_NOTICE_DENIED;
    } else if (panel->terminal->locked_ms > 0) {
        dialogue->notice = GW_NOTICE_BARRED;
    } else {
        dialogue->mode = GW_PANEL_ASKING;
        dialogue->awaited = (uint8_t)awaited;
        dialogue->typed = (GwDecimal){0};
    }
}

bool gw_panel_permits(GwPanel *panel, unsigned level, GwKey key)
{
    if (gw_panel_level(panel) >= level)
        return true;
    ask(panel, key);
    return false;
}

unsigned gw_password_level(const GwEngine *engine, double password)
{
    GwSpan hesla = gw_engine_span(engine, GW_OBJECT_HESLA);

    if (hesla.at == hesla.end)
        return 0;

    const GwCell *passwords = gw_engine_block(engine, hesla.at, NULL).param;
    unsigned level = 0;

    for (unsigned i = 0; password > 0 && i < GW_HESLA_PASSWORDS; i++) {
        if (passwords[i].r == password && i % GW_LEVEL_MAX >= level)
            level = i % GW_LEVEL_MAX + 1;
    }
    return level;
}

static bool log_in(GwPanel *panel)
{
    const GwInstance *hesla = find_hesla(panel);
    GwTerminal *terminal = panel->terminal;
    double password;

    gw_decimal_parse(panel->dialogue->typed.text, &password, &(unsigned){0});

    unsigned level = gw_password_level(panel->engine, password);
    if (level > 0) {
        terminal->wrong_passwords = 0;
        set_level(panel, hesla, level, (uint32_t)password);
        return true;
    }
    panel->dialogue->notice = GW_NOTICE_WRONG_PASSWORD;
    if (++terminal->wrong_passwords == GW_MOST_WRONG_PASSWORDS) {
        terminal->wrong_passwords = 0;
        terminal->locked_ms = GW_BARRED_MS;
    }
    return false;
}

GwKey gw_password_press(GwPanel *panel, GwKey key)
{
    GwDialogue *dialogue = panel->dialogue;
    char *typed = dialogue->typed.text;
    size_t length = strlen(typed);

    if (gw_is_digit(key) && length < GW_PASSWORD_DIGITS)
        typed[length] = (char)key;
    else if ((key == GW_KEY_DEL || key == GW_KEY_LEFT) && length > 0)
        typed[length - 1] = '\0';
    else if (key == GW_KEY_ENTER || key == GW_KEY_ESC)
        dialogue->mode = GW_PANEL_BROWSING;
    return key == GW_KEY_ENTER && log_in(panel) ? dialogue->awaited : 0;
}

void gw_password_draw(const GwPanel *panel, GwDisplay *display)
{
    gw_row_write(&display->rows[0], "Password");
    gw_row_fill(&display->rows[1], '*', (unsigned)strlen(panel->dialogue->typed.text));
    gw_display_point(display, 1, display->rows[1].at);
    display->editing = true;
}

static void draw_login(const GwPanel *panel, const GwPage *page, GwDisplay *display)
{
    gw_row_write(&display->rows[0], "Access level");
    gw_row_write_number(&display->rows[0], gw_panel_level(panel), 0, 2);
    gw_row_write(&display->rows[2], "ENTER log in");
    gw_row_write(&display->rows[3], "DEL   log out");
}

static void press_login(GwPanel *panel, GwPage *page, GwKey key)
{
    if (key == GW_KEY_ENTER)
        ask(panel, 0);
    else if (key == GW_KEY_DEL)
        gw_panel_log_out(panel);
}

const GwPageClass gw_page_login = {.draw = draw_login, .press = press_login};
