/* gwctl decode: a meter's telegram as CSV. */
#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/cli/cli.h"

#include <glib/gi18n.h>

#include "protocols/mbus/problem.h"
#include "protocols/mbus/telegram.h"

enum { RECORD, QUANTITY, VALUE, UNIT };

static GByteArray *read_hex(const char *path, GError **error)
{
    g_autofree char *text = gw_file_read_text(path, error);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    int line = 1;

    if (!text)
        return NULL;
    for (const char *at = text; *at; at++) {
        line += *at == '\n';
        if (g_ascii_isspace(*at))
            continue;
        if (!g_ascii_isxdigit(at[0]) || !g_ascii_isxdigit(at[1])) {
            gw_fail(error, _("%s:%d: write each byte as two hex digits, such as 68 1F"), path,
                    line);
            return NULL;
        }

        guint8 byte = (guint8)(g_ascii_xdigit_value(at[0]) << 4 | g_ascii_xdigit_value(at[1]));
        g_byte_array_append(bytes, &byte, 1);
        at++;
    }
    return g_steal_pointer(&bytes);
}

/* Meters send Latin-1, backwards, and pad it with anything. */
static char *format_text(GwMbusBytes bytes)
{
    GString *text = g_string_new(NULL);

    for (size_t i = bytes.length; i-- > 0;)
        g_string_append_unichar(text, g_unichar_iscntrl(bytes.at[i]) ? ' ' : bytes.at[i]);
    return g_strstrip(g_string_free(text, FALSE));
}

static char *format_hex(GwMbusBytes bytes, const char *gap, bool backwards)
{
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < bytes.length; i++)
        g_string_append_printf(text, "%s%02X", i ? gap : "",
                               bytes.at[backwards ? bytes.length - 1 - i : i]);
    return g_string_free(text, FALSE);
}

static char *format_value(const GwMbusRecord *record)
{
    const GwMbusTime *t = &record->time;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    switch (record->kind) {
    case GW_MBUS_NUMBER:
        return g_strdup(g_ascii_formatd(digits, sizeof digits, "%.15g", record->number));
    case GW_MBUS_DATE:
        return g_strdup_printf("%04u-%02u-%02u", t->year, t->month, t->day);
    case GW_MBUS_DATE_TIME:
        return g_strdup_printf("%04u-%02u-%02uT%02u:%02u:%02u", t->year, t->month, t->day, t->hour,
                               t->minute, t->second);
    case GW_MBUS_TEXT:
        return format_text(record->data);
    case GW_MBUS_WIDE:
    case GW_MBUS_TAIL:
        return format_hex(record->data, " ", record->kind == GW_MBUS_WIDE);
    default:
        return g_strdup("");
    }
}

static void add_details(GString *row, const GwMbusRecord *record)
{
    static const char *const functions[] = {"present", "maximum", "minimum", "error"};
    g_autofree char *dif = format_hex(record->dib, "", false);
    g_autofree char *vif = format_hex(record->vib, "", false);

    g_string_append_printf(row, ",%s,%" G_GUINT64_FORMAT ",%u,%u,%s%s,%s%s",
                           functions[record->function], record->storage, record->tariff,
                           record->subunit, *dif ? "0x" : "", dif, *vif ? "0x" : "", vif);
}

static void print_record(unsigned index, const GwMbusRecord *record, bool details)
{
    g_autoptr(GString) row = g_string_new(NULL);
    g_autofree char *label = format_text(record->label);
    g_autofree char *value = format_value(record);

    g_string_printf(row, "%u", index);
    gw_csv_add_text(row, QUANTITY, *label ? label : record->quantity.name);
    if (record->kind == GW_MBUS_NUMBER)
        gw_csv_add_number(row, VALUE, value);
    else
        gw_csv_add_text(row, VALUE, value);
    gw_csv_add_text(row, UNIT, record->quantity.unit->symbol);
    if (details)
        add_details(row, record);
    puts(row->str);
}

static bool decode_mbus(const char *path, bool details, GError **error)
{
    g_autoptr(GByteArray) bytes = read_hex(path, error);
    GwMbusFrame frame;
    GwMbusTelegram telegram;
    GwMbusRecord record;

    if (!bytes)
        return false;

    GwMbusStatus status = gw_mbus_frame_parse(bytes->data, bytes->len, &frame);
    if (status == GW_MBUS_OK)
        status = gw_mbus_telegram_open(&frame, &telegram);
    if (status != GW_MBUS_OK)
        return gw_fail(error, "%s: %s", path, _(gw_mbus_problem(status)));
    printf("record,quantity,value,unit%s\n",
           details ? ",function,storage,tariff,subunit,dif,vif" : "");
    for (unsigned index = 0; gw_mbus_telegram_next(&telegram, &record); index++)
        print_record(index, &record, details);
    return true;
}

bool gw_cli_decode(char **arguments, GError **error)
{
    gboolean details = FALSE;
    const GOptionEntry options[] = {
        {"details", 0, 0, G_OPTION_ARG_NONE, &details,
         N_("Add each record's function, storage, tariff, subunit, DIF and VIF")},
        {0},
    };
    g_auto(GStrv) operands = NULL;

    if (!gw_cli_parse(arguments, options, NULL, 2, 2, &operands, error))
        return false;
    if (!g_str_equal(operands[0], "mbus"))
        return gw_cli_misuse(error, _("only mbus can be decoded, not '%s'"), operands[0]);
    return decode_mbus(operands[1], details, error);
}
