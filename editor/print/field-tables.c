#include "editor/print/field-tables.h"

#include "editor/model/channel.h"
#include "editor/model/field/checkout.h"
#include "editor/model/field/station-file.h"

#include <glib/gi18n.h>

#define BLANK "________________"

static void add_heading(GwTabular *table, const GwProject *project, const GwDevice *device)
{
    const char *watchdog =
        gw_device_has_watchdog(device)
            ? gw_tabular_printf(table, _("Watchdog: %s = %s"), device->watchdog,
                                device->watchdog_value ? device->watchdog_value : "")
            : NULL;

    gw_tabular_add(table, (GwRow){{device->name, NULL, NULL, gw_device_channel(device, NULL),
                                   watchdog, device->title},
                                  true,
                                  .only_on_paper = true});
    GW_EACH (const GwDeviceRegister, setup, project->setups) {
        if (setup->device == device->origin.uid)
            gw_tabular_add(
                table, (GwRow){{NULL, NULL, _("Set-up"), gw_device_channel(device, setup->place),
                                gw_tabular_printf(table, "= %s", setup->value), setup->comment},
                               .only_on_paper = true});
    }
}

GwTabular *gw_tabulate_terminals(const GwProject *project)
{
    static const GwTabularColumn columns[] = {
        {N_("Device"), 1.6},
        {N_("Terminal"), 1.3},
        {N_("Direction"), 1},
        {N_("Channel"), 3},
        {N_("Signal"), 2.4},
        {N_("Comment"), 4},
        {0},
    };
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    GwTabular *table = gw_tabular_new(columns);

    GW_EACH (const GwBusPort, port, project->ports)
        gw_tabular_add(table, (GwRow){{gw_tabular_printf(table, _("Port %d"), port->number), NULL,
                                       NULL, gw_port_text(port), NULL, port->name},
                                      true,
                                      .only_on_paper = true});
    GW_EACH (const GwDevice, device, project->devices) {
        add_heading(table, project, device);
        GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
            const GwSignal *signal = gw_terminal_map_signal(map, terminal);

            if (terminal->device == device->origin.uid)
                gw_tabular_add(
                    table,
                    (GwRow){{device->name, terminal->name,
                             terminal->output ? _("Output") : _("Input"),
                             gw_device_channel(device, gw_terminal_place(terminal)),
                             signal ? signal->name : NULL,
                             signal && signal->comment ? signal->comment : terminal->comment}});
        }
    }
    return table;
}

static const char *describe(GwTabular *table, const GwCheck *check)
{
    const GwSignal *signal = check->signal;
    const char *task = gw_check_task(check);

    if (signal && signal->offset)
        task = gw_tabular_printf(table, "%s\n%s: %s", task, _("Offset"), signal->offset);
    return signal && signal->comment ? gw_tabular_printf(table, "%s\n%s", signal->comment, task)
                                     : task;
}

static void add_signatures(GwTabular *table, const GArray *checks)
{
    const char *const signers[] = {_("Checked by"), _("Accepted by")};

    gw_tabular_add(table, (GwRow){{gw_tabular_printf(table, _("%u of %u passed"),
                                                     gw_checkout_count(checks, GW_VERDICT_PASSED),
                                                     checks->len)},
                                  true,
                                  .only_on_paper = true});
    for (unsigned i = 0; i < G_N_ELEMENTS(signers); i++) {
        const char *const labels[] = {_("Name"), _("Date"), _("Signature")};
        GwRow row = {{gw_tabular_printf(table, " \n%s", signers[i])}, .only_on_paper = true};

        for (unsigned k = 0; k < G_N_ELEMENTS(labels); k++)
            row.cells[1 + k] = gw_tabular_printf(table, " \n" BLANK "\n%s", labels[k]);
        gw_tabular_add(table, row);
    }
}

GwTabular *gw_tabulate_checkout(const GwProject *project)
{
    static const GwTabularColumn columns[] = {
        {N_("Terminal"), 1.7}, {N_("Signal"), 1.9}, {N_("Channel"), 2.3},
        {N_("Check"), 3},      {N_("Result"), 1.1}, {N_("By"), 1.3},
        {N_("Time"), 1.8},     {N_("Remark"), 2.3}, {0},
    };
    g_autoptr(GArray) checks = gw_checkout_new(project);
    GwTabular *table = gw_tabular_new(columns);

    GW_EACH (const GwCheck, check, checks) {
        const GwTick *tick = check->tick ? check->tick : &(GwTick){0};

        gw_tabular_add(
            table, (GwRow){{gw_check_place(check), check->signal ? check->signal->name : NULL,
                            check->channel, describe(table, check),
                            gw_verdict_title(check->verdict), tick->by, tick->time, tick->remark},
                           check->verdict > GW_VERDICT_PASSED});
    }
    if (checks->len > 0)
        add_signatures(table, checks);
    return table;
}
