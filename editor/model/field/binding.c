#include "editor/model/field/binding.h"

#include "editor/base/error.h"
#include "editor/base/literal.h"
#include "editor/model/channel.h"
#include "editor/model/edit/edit.h"

#include <glib/gi18n.h>

static bool attach(GwProject *project, const char *name, const GwDeviceTerminal *terminal,
                   const GwDeviceTerminal *from, GError **error)
{
    const GwDevice *device = gw_project_device(project, terminal->device);

    gw_project_edit_signals(project);

    GwSignal *signal = gw_project_signal(project, name);
    if ((signal->type == GW_BOOL) != (terminal->type == GW_BOOL))
        return gw_fail(error, _("signal '%s' is of type %s, and %s %s is for %s"), name,
                       gw_type_names[signal->type], device->name, terminal->name,
                       gw_type_names[terminal->type]);
    gw_terminal_attach(device, terminal, from, signal);
    if (from)
        signal->offset = NULL; /* it was measured on the other terminal */
    if (gw_signal_binding(signal, &(GwBinding){0}, error))
        return true;
    g_prefix_error(error, "%s: ", name);
    return false;
}

/* A new output is off until someone says otherwise. */
static bool add_signal(GwProject *project, const GwDeviceTerminal *terminal, const char *name,
                       GError **error)
{
    if (!gw_name_check(name, error))
        return false;

    GwSignal *signal = (GwSignal *)gw_edit_add_signal(project, name, terminal->type);
    signal->safe = terminal->output ? gw_intern("0") : NULL;
    return signal->name == name || gw_fail(error, _("the name '%s' is taken"), name);
}

bool gw_field_bind(GwProject *project, GwUid uid, const char *wanted, bool swap, GError **error)
{
    g_autoptr(GwProject) before = gw_project_snapshot(project);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(before);
    const char *name = gw_intern(wanted);
    const GwDeviceTerminal *terminal = gw_field_find(before, uid, NULL);
    const GwSignal *signal = gw_project_signal(before, name);
    const GwSignal *holder = gw_terminal_map_signal(map, terminal);
    const GwDeviceTerminal *from = signal ? gw_terminal_map_terminal(map, signal) : NULL;

    if (from == terminal)
        return true;
    if (signal && gw_signal_is_bound(signal) && !signal->output != !terminal->output)
        return gw_fail(error,
                       signal->output
                           ? _("signal '%s' is an output, and this terminal is an input")
                           : _("signal '%s' is an input, and this terminal is an output"),
                       name);
    if (holder && !(swap && from))
        return gw_fail(error, _("signal '%s' is on it; take that off first"), holder->name);
    return (signal || add_signal(project, terminal, name, error)) &&
           attach(project, name, terminal, from, error) &&
           (!holder || attach(project, holder->name, from, terminal, error));
}

void gw_field_unbind(GwProject *project, GwUid terminal)
{
    GArray *signals = gw_project_edit_signals(project);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);

    GW_EACH (GwSignal, signal, signals) {
        const GwDeviceTerminal *own = gw_terminal_map_terminal(map, signal);

        if (own && own->origin.uid == terminal)
            signal->input = signal->output = NULL;
    }
}

static bool is_on_terminal(const GwProject *project, const char *name)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    const GwSignal *signal = gw_project_signal(project, gw_intern(name));

    return signal && gw_terminal_map_terminal(map, signal);
}

bool gw_field_rebind(GwProject *project, GwUid terminal, const char *signal, GError **error)
{
    if (!is_on_terminal(project, signal))
        gw_field_unbind(project, terminal);
    return !*signal || gw_field_bind(project, terminal, signal, true, error);
}

/* NULL for a terminal that cannot take the signal. */
static const char *choice_of(const GwProject *project, const GwTerminalMap *map,
                             const GwDeviceTerminal *terminal, const GwSignal *signal)
{
    const char *title = gw_terminal_title(gw_project_device(project, terminal->device), terminal);
    const GwSignal *holder = gw_terminal_map_signal(map, terminal);

    if (gw_terminal_map_terminal(map, signal) == terminal)
        return title;
    if (signal->type == GW_TEXT || (signal->type == GW_BOOL) != (terminal->type == GW_BOOL) ||
        (gw_signal_is_bound(signal) && !signal->output != !terminal->output))
        return NULL;
    return holder ? gw_intern_printf("%s (%s)", title, holder->name) : title;
}

const char **gw_signal_terminal_choices(const GwProject *project, const GwSignal *signal)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    const char **choices = g_new0(const char *, project->terminals->len + 2);
    unsigned count = 1;

    choices[0] = "";
    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        choices[count] = choice_of(project, map, terminal, signal);
        count += choices[count] != NULL;
    }
    return choices;
}

bool gw_signal_choose_terminal(GwProject *project, const char *name, const char *choice,
                               GError **error)
{
    g_autoptr(GwProject) before = gw_project_snapshot(project);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(before);
    const GwSignal *signal = gw_project_signal(before, name);

    GW_EACH (const GwDeviceTerminal, terminal, before->terminals) {
        if (g_strcmp0(choice_of(before, map, terminal, signal), choice) == 0)
            return gw_field_bind(project, terminal->origin.uid, name, true, error);
    }
    if (*choice)
        return gw_fail(error, _("no terminal '%s' can take this signal"), choice);
    gw_project_edit_signals(project);

    GwSignal *leaving = gw_project_signal(project, name);
    if (gw_terminal_map_terminal(map, signal))
        leaving->input = leaving->output = NULL;
    return true;
}

const char *gw_terminal_signal_name(const GwProject *project, const GwDeviceTerminal *terminal)
{
    g_autofree char *both = g_strdup_printf(
        "%s_%s", gw_project_device(project, terminal->device)->name, terminal->name);
    g_autofree char *name = g_utf8_strdown(both, -1);

    return gw_intern(g_strdelimit(name, " ./", '_'));
}
