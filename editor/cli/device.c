/* gwctl device: edits a project's ports and devices, and makes templates. */
#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/cli/cli.h"
#include "editor/model/edit/edit.h"
#include "editor/model/edit/property.h"
#include "editor/model/field/binding.h"
#include "editor/model/field/editing.h"
#include "editor/model/field/register-table.h"
#include "editor/model/field/station-file.h"
#include "editor/model/field/templates.h"
#include "editor/model/file/writer.h"
#include "editor/print/field-tables.h"

#include <glib/gi18n.h>
#include <stdio.h>

typedef struct Edit {
    GStrv words; /* the first names the project */
    GwProject *project;
} Edit;

static void edit_clear(Edit *edit)
{
    g_strfreev(edit->words);
    g_clear_pointer(&edit->project, gw_project_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Edit, edit_clear)

/* What `creates` may begin a project that does not exist yet. */
static bool begin(Edit *edit, char **arguments, const GOptionEntry *options, int least, int most,
                  bool creates, GError **error)
{
    if (!gw_cli_parse(arguments, options, NULL, least, most, &edit->words, error))
        return false;
    if (creates && !g_file_test(edit->words[0], G_FILE_TEST_EXISTS)) {
        edit->project = gw_project_new();
        edit->project->labels = GW_LABELS_PLAIN;
    } else {
        edit->project = gw_cli_read_project(edit->words[0], error);
    }
    return edit->project;
}

static bool save(const Edit *edit, GError **error)
{
    return gw_project_save(edit->project, edit->words[0], error);
}

static bool check_output(const Edit *edit, const char *output, GError **error)
{
    return !output || !gw_file_is_same(output, edit->words[0]) ||
           gw_fail(error, _("%s: that is the project itself"), output);
}

/* The device that the second word names, or its terminal. 0 after an error. */
static GwUid find(const Edit *edit, const char *terminal_name, GError **error)
{
    const GwDevice *device = gw_project_device_named(edit->project, edit->words[1], error);

    if (!device || !terminal_name)
        return device ? device->origin.uid : 0;

    const GwDeviceTerminal *terminal =
        gw_device_terminal_named(edit->project, device, terminal_name, error);
    return terminal ? terminal->origin.uid : 0;
}

bool gw_cli_device_templates(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_auto(GStrv) names = gw_template_names();

    if (!gw_cli_parse(arguments, NULL, NULL, 0, 0, &words, error))
        return false;
    puts("template,title,source");
    for (GStrv name = names; *name; name++) {
        g_autoptr(GError) problem = NULL;
        g_autoptr(GwProject) template = gw_template_open(*name, &problem);
        g_autoptr(GString) row = g_string_new(NULL);

        if (!template) {
            g_printerr("gwctl: %s\n", problem->message);
            continue;
        }

        const GwDevice *device = gw_template_device(template);
        gw_csv_add_text(row, 0, *name);
        gw_csv_add_text(row, 1, device->title ? device->title : "");
        gw_csv_add_text(row, 2, device->source ? device->source : "");
        puts(row->str);
    }
    return true;
}

bool gw_cli_device_list(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    g_autoptr(GwTabular) table = begin(&edit, arguments, NULL, 1, 1, false, error)
                                     ? gw_tabulate_terminals(edit.project)
                                     : NULL;

    return table && gw_cli_print(gw_tabular_to_csv(table));
}

bool gw_cli_device_add(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    g_autofree char *name = NULL;
    GwDeviceWish wish = {NULL, GW_ABSENT, GW_ABSENT};
    const GOptionEntry options[] = {
        {"name", 0, 0, G_OPTION_ARG_STRING, &name, N_("What to call it"), N_("NAME")},
        {"on", 0, 0, G_OPTION_ARG_INT, &wish.port,
         N_("The number of its port; by default the first that suits"), "N"},
        {"address", 0, 0, G_OPTION_ARG_INT, &wish.address,
         N_("Its address on the bus; by default the first that is free"), "N"},
        {0},
    };

    if (!begin(&edit, arguments, options, 2, 2, true, error))
        return false;
    wish.name = name;

    g_autoptr(GwProject) template = gw_template_open(edit.words[1], error);
    const GwDevice *device =
        template ? gw_project_device(edit.project,
                                     gw_field_add_device(edit.project, template, wish, error))
                 : NULL;
    if (!device || !save(&edit, error))
        return false;
    g_printerr(_("gwctl: device '%s' is at %s\n"), device->name, gw_device_channel(device, NULL));
    return true;
}

bool gw_cli_device_remove(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    g_autoptr(GwSelection) selection = gw_selection_new();
    const GwUid uid =
        begin(&edit, arguments, NULL, 2, 3, false, error) ? find(&edit, edit.words[2], error) : 0;

    if (!uid)
        return false;
    gw_selection_add(selection, uid);
    gw_edit_delete(edit.project, selection);
    return save(&edit, error);
}

static bool set_properties(GwProject *project, GwUid uid, GStrv settings, GError **error)
{
    for (; *settings; settings++) {
        g_auto(GStrv) parts = g_strsplit(*settings, "=", 2);

        if (g_strv_length(parts) < 2)
            return gw_cli_misuse(error, _("'%s' has no value; write KEY=VALUE"), *settings);
        if (!gw_property_set(project, uid, parts[0], parts[1], error)) {
            g_prefix_error(error, "%s: ", parts[0]);
            return false;
        }
    }
    return true;
}

bool gw_cli_device_set(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};

    if (!begin(&edit, arguments, NULL, 3, -1, false, error))
        return false;

    const char *terminal = strchr(edit.words[2], '=') ? NULL : edit.words[2];
    const GwUid uid = find(&edit, terminal, error);
    return uid && set_properties(edit.project, uid, edit.words + (terminal ? 3 : 2), error) &&
           save(&edit, error);
}

bool gw_cli_device_port(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    g_autofree char *name = NULL;
    const GOptionEntry options[] = {
        {"name", 0, 0, G_OPTION_ARG_STRING, &name, N_("What to call it"), N_("NAME")},
        {0},
    };
    guint64 number;

    if (!begin(&edit, arguments, options, 2, 2, true, error))
        return false;

    g_auto(GStrv) parts = g_regex_split_simple("^(\\d+)=([^:]+):([^,]+),?", edit.words[1], 0, 0);
    if (g_strv_length(parts) < 4 ||
        !g_ascii_string_to_unsigned(parts[1], 10, 1, GW_LAST_PORT, &number, NULL))
        return gw_cli_misuse(error, _("'%s' is no port, such as 1=modbus:/dev/ttyUSB0,baud=19200"),
                             edit.words[1]);

    const GwBusPort *old = gw_project_port(edit.project, (int)number);
    const GwBusPort port = {old ? old->origin : (GwOrigin){0},
                            (int)number,
                            name || !old ? gw_intern(name) : old->name,
                            gw_intern(parts[2]),
                            gw_intern(parts[3]),
                            parts[4] && *parts[4] ? gw_intern(parts[4]) : NULL};
    return (old ? gw_field_replace(edit.project, GW_ELEMENT_PORT, &port, error)
                : gw_field_add_port(edit.project, port, error) != 0) &&
           save(&edit, error);
}

bool gw_cli_device_bind(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    gboolean swap = false;
    const GOptionEntry options[] = {
        {"swap", 0, 0, G_OPTION_ARG_NONE, &swap,
         N_("Exchange terminals with the signal that is on it")},
        {0},
    };
    const GwUid uid = begin(&edit, arguments, options, 4, 4, false, error)
                          ? find(&edit, edit.words[2], error)
                          : 0;

    return uid && gw_field_bind(edit.project, uid, edit.words[3], swap, error) &&
           save(&edit, error);
}

bool gw_cli_device_unbind(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    const GwUid uid =
        begin(&edit, arguments, NULL, 3, 3, false, error) ? find(&edit, edit.words[2], error) : 0;

    if (uid)
        gw_field_unbind(edit.project, uid);
    return uid && save(&edit, error);
}

bool gw_cli_device_config(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("The file to write; by default it is printed"), N_("FILE")},
        {0},
    };
    char *text =
        begin(&edit, arguments, options, 1, 1, false, error) && check_output(&edit, output, error)
            ? gw_station_file_new(edit.project, error)
            : NULL;

    return text && (output ? gw_file_write_text(output, text, error) : gw_cli_print(text));
}

bool gw_cli_device_export(char **arguments, GError **error)
{
    g_auto(Edit) edit = {0};
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The template to write"), N_("FILE")},
        {0},
    };

    if (!begin(&edit, arguments, options, 2, 2, false, error) ||
        !check_output(&edit, output, error))
        return false;
    if (!output)
        return gw_cli_misuse(error, _("say where to write with -o"));

    const GwDevice *device = gw_project_device_named(edit.project, edit.words[1], error);
    g_autoptr(GwProject) template = device ? gw_template_from_device(edit.project, device) : NULL;
    return template && gw_project_save(template, output, error);
}

bool gw_cli_device_import(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *output = NULL;
    g_autofree char *from = NULL;
    gboolean low_word_first = false;
    gboolean input_registers = false;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The template to write"), N_("FILE")},
        {"from", 0, 0, G_OPTION_ARG_STRING, &from, N_("What the table calls the first register"),
         "0|1|40001"},
        {"low-word-first", 0, 0, G_OPTION_ARG_NONE, &low_word_first,
         N_("Wide numbers have their low word first")},
        {"input-registers", 0, 0, G_OPTION_ARG_NONE, &input_registers,
         N_("Rows that do not say are input registers")},
        {0},
    };
    GwCounting counting = 0;

    if (!gw_cli_parse(arguments, options, NULL, 1, 1, &words, error))
        return false;
    if (!gw_counting_parse(from, &counting))
        return gw_cli_misuse(
            error, _("say what the table calls the first register: --from 0, 1 or 40001"));
    if (!output || gw_file_is_same(output, words[0]))
        return gw_cli_misuse(error, _("say where to write with -o"));

    g_autoptr(GBytes) csv = gw_file_read(words[0], error);
    g_autoptr(GwProject) template =
        csv ? gw_register_table_import(
                  csv, &(GwRegisterTable){words[0], counting, low_word_first, input_registers},
                  error)
            : NULL;
    return template && gw_project_save(template, output, error);
}
