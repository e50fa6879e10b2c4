/* ProgWin's .PWI files: a keyword and its value on each line, with ITEM ... ITEM_END inside OBJECT
 * ... OBJECT_END. The manual prints only part of one, with the section D_OUT; that D_IN opens the
 * inputs and any other section the parameters is inferred. */
#include "editor/base/intern.h"
#include "editor/base/text.h"
#include "editor/model/objects/description.h"

#include <glib/gi18n.h>

typedef struct Fields {
    const char *ident, *name, *label, *help, *type, *subtype;
} Fields;

typedef struct Parser {
    GwDescription *description;
    Fields object, item;
    bool in_object, in_item, ended;
    GwRole role;
} Parser;

static const char *value_of(char *text)
{
    size_t length = strlen(g_strstrip(text));

    if (length >= 2 && text[0] == '"' && text[length - 1] == '"') {
        text[length - 1] = '\0';
        text++;
    }
    return gw_intern(g_strstrip(text));
}

static void read_field(Fields *fields, const char *keyword, const char *value)
{
    const struct {
        const char *keyword;
        const char **field;
    } table[] = {
        {"IDENT", &fields->ident}, {"JMENO", &fields->name}, {"NAZEV", &fields->label},
        {"HELP2", &fields->help},  {"TYP", &fields->type},   {"SUBTYP", &fields->subtype},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(table); i++) {
        if (g_str_equal(keyword, table[i].keyword) && *value)
            *table[i].field = value;
    }
}

static bool read_ident(const Fields *fields, guint64 *number, GError **error)
{
    if (!fields->ident)
        return gw_fail(error, _("IDENT is missing"));
    return g_ascii_string_to_unsigned(fields->ident, 10, 0, UINT16_MAX, number, NULL) ||
           gw_fail(error, _("IDENT '%s' is not a number"), fields->ident);
}

static bool begin_description(Parser *parser, GError **error)
{
    const char *name = parser->object.label ? parser->object.label : parser->object.name;
    guint64 object = 0;

    if (parser->description)
        return true;
    if (!read_ident(&parser->object, &object, error))
        return false;
    if (object < 1 || object > UINT8_MAX)
        return gw_fail(error, _("the object's IDENT must be from 1 to 255"));
    if (!name)
        return gw_fail(error, _("the object has neither NAZEV nor JMENO"));
    parser->description = gw_description_new(object, name);
    return true;
}

static bool end_item(Parser *parser, GError **error)
{
    const Fields *item = &parser->item;
    const char *type = item->subtype && (!item->type || g_ascii_strcasecmp(item->type, "USER") == 0)
                           ? item->subtype
                           : item->type;
    g_autoptr(GString) name = g_string_new(item->name ? item->name : item->ident);
    guint64 number = 0;

    parser->in_item = false;
    if (!read_ident(item, &number, error))
        return false;
    /* Names are padded with underscores: "line_____0". */
    while (g_string_replace(name, "__", "_", 0) > 0)
        continue;
    /* Items such as 9999 belong to ProgWin, and QQ cannot name them. */
    return number > UINT8_MAX ||
           gw_description_add(parser->description, number, name->str, item->help, parser->role,
                              type ? type : "", error);
}

static bool read_line(Parser *parser, char *line, GError **error)
{
    size_t length = strcspn(g_strstrip(line), " \t");
    g_autofree char *keyword = g_ascii_strup(line, (gssize)length);

    if (!parser->in_object) {
        parser->in_object = g_str_equal(keyword, "OBJECT");
    } else if (g_str_equal(keyword, "ITEM") || g_str_equal(keyword, "OBJECT_END")) {
        if (parser->in_item)
            return gw_fail(error, _("the item before has no ITEM_END"));
        parser->item = (Fields){0};
        parser->in_item = g_str_equal(keyword, "ITEM");
        parser->ended = !parser->in_item;
        return begin_description(parser, error);
    } else if (g_str_equal(keyword, "ITEM_END")) {
        return parser->in_item ? end_item(parser, error)
                               : gw_fail(error, _("ITEM_END has no ITEM"));
    } else if (g_str_has_prefix(keyword, "D_") || g_str_has_prefix(keyword, "DATA_")) {
        parser->role = g_str_equal(keyword, "D_OUT")  ? GW_OUTPUT
                       : g_str_equal(keyword, "D_IN") ? GW_INPUT
                                                      : GW_PARAMETER;
    } else {
        read_field(parser->in_item ? &parser->item : &parser->object, keyword,
                   value_of(line + length));
    }
    return true;
}

GwDescription *gw_pwi_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autofree char *text = gw_text_decode(bytes, name, error);

    if (!text)
        return NULL;

    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    Parser parser = {0};
    bool sound = true;
    int line = 0;

    while (sound && !parser.ended && lines[line])
        sound = read_line(&parser, lines[line++], error);
    if (sound && !parser.ended)
        sound = gw_fail(error, parser.in_object ? _("the file is cut off: OBJECT_END is missing")
                                                : _("this is not a .PWI file: it has no OBJECT"));
    if (sound)
        return parser.description;
    g_prefix_error(error, "%s:%d: ", name, MAX(line, 1));
    g_clear_pointer(&parser.description, gw_description_free);
    return NULL;
}
