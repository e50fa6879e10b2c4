/* What the inspector says about channels, ports, devices and their parts. */
#include "editor/base/literal.h"
#include "editor/model/field/binding.h"
#include "editor/ui/panes/properties.h"

#include <glib/gi18n.h>

static void add_wide(GwForm *form, const char *title, GwUid uid, const char *property,
                     const char *hint)
{
    gw_form_add(form, (GwField){GW_FIELD_ENTRY, title, uid, property, hint, .wide = true});
}

static void add_test_rule(GwForm *form, const GwSignal *output)
{
    gw_form_add(form,
                (GwField){GW_FIELD_CHOICE, _("May be tested"), output->origin.uid, "test",
                          _("Choose No for a burner"), .values = (const char *[]){"", "no", NULL},
                          .labels = (const char *[]){_("Yes"), _("No"), NULL}});
}

void gw_properties_of_channel(GwForm *form, const GwProject *project, const GwSignal *signal)
{
    GwUid uid = signal->origin.uid;
    g_autofree const char **terminals = gw_signal_terminal_choices(project, signal);

    gw_form_add_text(form, GW_FIELD_HEADING, _("Real input or output"));
    if (terminals[1])
        gw_form_add(form, (GwField){GW_FIELD_CHOICE, _("Terminal"), uid, "terminal",
                                    .values = terminals, .wide = true});
    if (signal->input || !signal->output)
        gw_form_add(form, (GwField){GW_FIELD_ENTRY, _("Input channel"), uid, "input",
                                    .text = "modbus 1/3 ir 0", .wide = true});
    if (signal->output || !signal->input)
        gw_form_add(form, (GwField){GW_FIELD_ENTRY, _("Output channel"), uid, "output",
                                    .text = "modbus 1/3 coil 0", .wide = true});
    if (!signal->input && !signal->output && !signal->valid && !signal->faults)
        return;
    if (signal->type == GW_BOOL || signal->invert)
        gw_form_add_switch(form, _("Inverted"), uid, "invert", NULL);
    if (signal->type != GW_BOOL || signal->scale)
        gw_form_add(form,
                    (GwField){GW_FIELD_ENTRY, _("Scale"), uid, "scale",
                              _("A factor, or two raw numbers and their values"), .wide = true});
    if ((signal->input && signal->type != GW_BOOL) || signal->offset)
        gw_form_add_entry(form, _("Offset"), uid, "offset", _("A calibration, added to the value"));
    if (signal->output)
        add_test_rule(form, signal);
    if ((signal->input && signal->type != GW_BOOL) || signal->filter)
        gw_form_add_entry(form, _("Filter"), uid, "filter", _("Such as 5s"));
    if ((signal->input && signal->type != GW_BOOL) || signal->valid)
        gw_form_add_entry(form, _("Valid range"), uid, "valid",
                          _("Bad outside it; such as -40 150"));
    if ((signal->input && signal->type != GW_BOOL) || signal->faults)
        gw_form_add_entry(form, _("Fault codes"), uid, "faults",
                          _("Raw numbers, such as 7FFFh -1, or none"));
    gw_form_add_entry(form, _("Quality signal"), uid, "quality",
                      _("A bool that is 1 while the channel works"));
}

static void describe_port(GwForm *form, GwUid uid)
{
    gw_form_add_text(form, GW_FIELD_TITLE, _("Port"));
    gw_form_add_entry(form, _("Number"), uid, "number", NULL);
    add_wide(form, _("Name"), uid, "name", NULL);
    gw_form_add_entry(form, _("Kind"), uid, "kind", _("Such as modbus, mbus or gpio"));
    add_wide(form, _("Device on the station"), uid, "device",
             _("Such as /dev/ttyUSB0 or tcp:HOST:502"));
    add_wide(form, _("Options"), uid, "options", _("Such as baud=19200,parity=even"));
    gw_form_add_text(form, GW_FIELD_PARAGRAPH,
                     _("A download does not change a station's ports. They go into its "
                       "configuration file, which the I/O tab's menu writes."));
}

static void describe_device(GwForm *form, const GwDevice *device)
{
    const GwUid uid = device->origin.uid;

    gw_form_add_text(form, GW_FIELD_TITLE, _("Device"));
    gw_form_add_entry(form, _("Name"), uid, "name", NULL);
    gw_form_add_entry(form, _("Port"), uid, "port", NULL);
    gw_form_add_entry(form, _("Address"), uid, "address", _("As set on the device"));
    add_wide(form, _("What it is"), uid, "title", NULL);
    if (g_str_equal(device->bus, "modbus")) {
        gw_form_add_text(form, GW_FIELD_HEADING, _("When its cable is cut"));
        gw_form_add_entry(form, _("Watchdog register"), uid, "watchdog",
                          _("Such as hr 8, or none"));
        gw_form_add_entry(form, _("Watchdog value"), uid, "watchdog-value",
                          _("The raw number that the station puts there"));
    }
    gw_form_add(form, (GwField){GW_FIELD_LINES, _("Source of its register map"), uid, "source"});
}

static void describe_terminal(GwForm *form, const GwProject *project,
                              const GwDeviceTerminal *terminal)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    const GwSignal *signal = gw_terminal_map_signal(map, terminal);
    const GwUid uid = terminal->origin.uid;

    gw_form_add_text(form, GW_FIELD_TITLE, _("Terminal"));
    add_wide(form, _("Signal"), uid, "signal", _("A new name makes a signal"));
    if (signal && signal->output) {
        gw_form_add_entry(form, _("Safe value"), signal->origin.uid, "safe",
                          _("While the station is stopped; or hold"));
        add_test_rule(form, signal);
    }
    gw_form_add_entry(form, _("Name"), uid, "name", NULL);
    gw_form_add_entry(form, _("Input at"), uid, "input", _("Such as ir 0 s16, or di 3"));
    gw_form_add_entry(form, _("Output at"), uid, "output", _("Such as coil 0, or hr 2 u16"));
    gw_form_add(form, (GwField){GW_FIELD_CHOICE, _("Type"), uid, "type",
                                .values = (const char *[]){"bool", "int", "real", NULL}});
    if (terminal->type != GW_BOOL) {
        add_wide(form, _("Scale"), uid, "scale",
                 _("A factor, or two raw numbers and their values"));
        gw_form_add_entry(form, _("Unit"), uid, "unit", NULL);
    }
    if (terminal->input && terminal->type != GW_BOOL) {
        gw_form_add_entry(form, _("Valid range"), uid, "valid",
                          _("Bad outside it; such as -40 150"));
        gw_form_add_entry(form, _("Fault codes"), uid, "faults",
                          _("Raw numbers, such as 7FFFh -1, or none"));
    }
    if (terminal->output)
        gw_form_add_entry(form, _("Fallback register"), uid, "fallback",
                          _("The station puts the safe value there"));
    gw_form_add(form, (GwField){GW_FIELD_LINES, _("Comment"), uid, "comment"});
}

static void describe_setup(GwForm *form, GwUid uid)
{
    gw_form_add_text(form, GW_FIELD_TITLE, _("Set-up register"));
    gw_form_add_entry(form, _("Register"), uid, "register", _("Such as hr 6 u16"));
    gw_form_add_entry(form, _("Value"), uid, "value",
                      _("The raw number that the station puts there"));
    gw_form_add(form, (GwField){GW_FIELD_LINES, _("Comment"), uid, "comment"});
}

void gw_properties_of_field(GwForm *form, const GwProject *project, GwUid uid)
{
    GwElementKind kind = GW_ELEMENT_DOCUMENT;
    const void *element = gw_field_find(project, uid, &kind);

    if (kind == GW_ELEMENT_PORT)
        describe_port(form, uid);
    else if (kind == GW_ELEMENT_DEVICE)
        describe_device(form, element);
    else if (kind == GW_ELEMENT_TERMINAL)
        describe_terminal(form, project, element);
    else if (kind == GW_ELEMENT_SETUP)
        describe_setup(form, uid);
}
