/* gwctl scan and peek. */
#include "editor/target/link/commissioning/inquiry.h"
#include "editor/base/csv.h"
#include "editor/cli/link.h"
#include "editor/model/field/devices.h"
#include "runtime/host/options.h"
#include "runtime/host/reasons.h"

#include <glib/gi18n.h>
#include <stdio.h>

bool gw_cli_scan(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    GwUnitRange range;

    if (!gw_cli_link_parse(&link, arguments, NULL, GW_CLI_NAMES, 1, 2, error))
        return false;
    if (!gw_option_number(_("the port's number"), link.operands[0], 1, GW_LAST_PORT, &range.port,
                          error) ||
        !gw_unit_range_parse(link.operands[1] ? link.operands[1] : "1-247", &range, error))
        return gw_cli_as_misuse(error);

    g_autoptr(GArray) units =
        gw_cli_link_connect(&link, NULL, error) ? gw_client_scan(link.client, range, error) : NULL;
    g_autoptr(GwProject) project = gw_cli_link_read_project(&link);
    if (!units)
        return false;
    puts("unit,device,answer");
    GW_EACH (const GwFoundUnit, found, units) {
        const GwDevice *device = gw_project_device_at(project, range.port, (uint32_t)found->unit);
        g_autoptr(GString) row = g_string_new(NULL);

        gw_csv_add_text(row, 1, device ? device->name : "");
        gw_csv_add_text(row, 2, found->answer);
        printf("%d%s\n", found->unit, row->str);
    }
    return true;
}

bool gw_cli_peek(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    int count = 1;
    const GOptionEntry options[] = {
        {"count", 0, 0, G_OPTION_ARG_INT, &count, N_("How many, from that one on (1)"), "N"},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, 0, 1, -1, error) ||
        !gw_cli_link_connect(&link, NULL, error))
        return false;

    g_autofree char *channel = g_strjoinv(" ", link.operands);
    g_autoptr(GArray) values =
        gw_client_read_registers(link.client, channel, (unsigned)count, error);
    if (!values)
        return false;
    puts("channel,raw,hex");
    GW_EACH (const GwRegisterValue, value, values) {
        g_autofree char *raw = gw_raw_format(value->raw);

        printf("%s,%s,%sh\n", value->channel, raw, value->words);
    }
    return true;
}
