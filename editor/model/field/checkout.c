#include "editor/model/field/checkout.h"

#include "editor/base/error.h"
#include "editor/model/channel.h"
#include "editor/model/plausibility.h"

#include <glib/gi18n.h>

static const char *add_setting(const char *text, const char *name, const char *value)
{
    return value ? gw_intern_printf("%s%s%s %s", text ? text : "", text ? "; " : "", name, value)
                 : text;
}

/* Those of the signal or, without one, of the device. */
static const char *settings_of(const GwSignal *signal, const GwDevice *device)
{
    if (!signal)
        return add_setting(add_setting(NULL, "watchdog", device->watchdog), "value",
                           device->watchdog_value);
    return add_setting(
        add_setting(add_setting(NULL, "scale", signal->scale), "offset", signal->offset), "invert",
        signal->invert ? "1" : NULL);
}

static void add_check(GArray *checks, GwCheck check, const GwTick *tick)
{
    check.tick = tick;
    if (tick && (!gw_channels_are_same(tick->channel, check.channel) ||
                 tick->settings != settings_of(check.signal, check.device)))
        check.verdict = GW_VERDICT_VOID;
    else if (tick)
        check.verdict = tick->failed ? GW_VERDICT_FAILED : GW_VERDICT_PASSED;
    gw_array_add(checks, &check);
}

/* The elements lie in the project's arrays, so their addresses give the project's order. */
static int by_place(gconstpointer first, gconstpointer second)
{
    const GwCheck *a = first;
    const GwCheck *b = second;

    if (a->device != b->device)
        return !b->device || (a->device && a->device < b->device) ? -1 : 1;
    if (a->terminal != b->terminal)
        return !b->terminal || (a->terminal && a->terminal < b->terminal) ? -1 : 1;
    return 0;
}

GArray *gw_checkout_new(const GwProject *project)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    g_autoptr(GHashTable) of_signals = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) of_devices = g_hash_table_new(NULL, NULL);
    GArray *checks = gw_array_new(GwCheck);

    GW_EACH (GwTick, tick, project->ticks)
        g_hash_table_insert(tick->signal ? of_signals : of_devices,
                            (gpointer)(tick->signal ? tick->signal : tick->device), tick);
    GW_EACH (const GwSignal, signal, project->signals) {
        const GwDeviceTerminal *terminal = gw_terminal_map_terminal(map, signal);
        const GwDevice *device = terminal ? gw_project_device(project, terminal->device) : NULL;

        if (gw_signal_is_bound(signal))
            add_check(checks, (GwCheck){signal, device, terminal, gw_signal_channel(signal)},
                      g_hash_table_lookup(of_signals, signal->name));
    }
    GW_EACH (const GwDevice, device, project->devices)
        add_check(checks, (GwCheck){.device = device, .channel = gw_device_channel(device, NULL)},
                  g_hash_table_lookup(of_devices, device->name));
    g_array_sort(checks, by_place);
    return checks;
}

unsigned gw_checkout_count(const GArray *checks, GwVerdict verdict)
{
    unsigned count = 0;

    GW_EACH (const GwCheck, check, checks)
        count += check->verdict == verdict;
    return count;
}

const char *gw_check_place(const GwCheck *check)
{
    if (!check->device)
        return "";
    return check->terminal ? gw_terminal_title(check->device, check->terminal)
                           : gw_intern_printf(_("%s, cable"), check->device->name);
}

const char *gw_check_task(const GwCheck *check)
{
    if (!check->signal)
        return _("Pull it: the station raises an alarm, and the outputs go safe");
    if (check->signal->output)
        return check->signal->test == GW_TEST_NEVER
                   ? _("Not to be switched; check the wiring by eye")
                   : _("Switch it, and see the plant respond");
    return check->signal->type == GW_BOOL ? _("Work the contact, and see it change")
                                          : _("Compare it with a reference");
}

const char *gw_verdict_title(GwVerdict verdict)
{
    static const char *const titles[] = {
        [GW_VERDICT_PASSED] = N_("passed"),
        [GW_VERDICT_FAILED] = N_("FAILED"),
        [GW_VERDICT_VOID] = N_("changed since; check again"),
    };

    return verdict == GW_VERDICT_OPEN ? "" : _(titles[verdict]);
}

static GwSignal *find_bound(const GwProject *project, const char *name, GError **error)
{
    GwSignal *signal = gw_project_signal(project, gw_intern(name));

    if (signal && gw_signal_is_bound(signal))
        return signal;
    gw_fail(error, _("there is no signal '%s' that has a channel"), name);
    return NULL;
}

/* Fills in the tick's channel and settings. */
static bool note_state(const GwProject *project, GwTick *tick, GError **error)
{
    const GwSignal *signal = tick->signal ? find_bound(project, tick->signal, error) : NULL;
    const GwDevice *device =
        tick->signal ? NULL : gw_project_device_named(project, tick->device, error);

    if (!signal && !device)
        return false;
    tick->channel = signal ? gw_signal_channel(signal) : gw_device_channel(device, NULL);
    tick->settings = settings_of(signal, device);
    return true;
}

bool gw_project_has_channels(const GwProject *project)
{
    GW_EACH (const GwSignal, signal, project->signals) {
        if (gw_signal_is_bound(signal))
            return true;
    }
    return false;
}

/* A sensor that is out by a fiftieth of its range is more likely the wrong one. */
const char *gw_calibration_text(const GwSignal *signal)
{
    const char *text =
        gw_intern_printf(_("The offset of %s is %s now. Download the project to use it."),
                         signal->name, signal->offset);
    double valid[2];

    if (gw_signal_valid(signal, valid, NULL) &&
        fabs(g_ascii_strtod(signal->offset, NULL)) > (valid[1] - valid[0]) / 50)
        return gw_intern_printf("%s %s", text,
                                _("That is a LARGE offset. Is it the right sensor?"));
    return text;
}

bool gw_checkout_tick(GwProject *project, GwTick tick, GError **error)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%d %H:%M");
    GArray *ticks = gw_field_edit(project, GW_ELEMENT_TICK);

    tick = (GwTick){gw_origin_new(),
                    gw_intern(tick.signal),
                    gw_intern(tick.device),
                    NULL,
                    gw_intern(tick.by),
                    gw_intern(time),
                    tick.remark && *tick.remark ? gw_intern(tick.remark) : NULL,
                    tick.failed};
    if (!note_state(project, &tick, error))
        return false;
    if (tick.by && !tick.by[strspn(tick.by, " ")])
        return gw_fail(error, _("a tick needs the name of whoever made the check"));
    for (unsigned i = ticks->len; i-- > 0;) {
        const GwTick *old = &g_array_index(ticks, GwTick, i);

        if (old->signal == tick.signal && old->device == tick.device)
            g_array_remove_index(ticks, i);
    }
    return !tick.by || gw_array_add(ticks, &tick);
}

bool gw_checkout_calibrate(GwProject *project, const char *name, double raw, double reference,
                           GError **error)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    GwBinding binding;
    double value;

    gw_project_edit_signals(project);

    GwSignal *signal = find_bound(project, name, error);
    if (!signal)
        return false;
    signal->offset = NULL;
    if (!gw_signal_binding(signal, &binding, error))
        return false;
    gw_binding_from_raw(&binding, raw, &value);
    /* The value is a real, so what it lacks beyond its seventh digit is noise. */
    const double step = pow(10, ceil(log10(MAX(MAX(fabs(value), fabs(reference)), 1))) - FLT_DIG);
    signal->offset = gw_intern(
        g_ascii_formatd(text, sizeof text, "%.7g", round((reference - value) / step) * step + 0.0));
    return gw_signal_binding(signal, &binding, error);
}
