/* The part of a download's preview that warns when the project does not belong on the station. */
#include "editor/base/text.h"
#include "editor/model/edit/selection.h"
#include "editor/model/field/station-file.h"
#include "editor/target/link/survey.h"
#include "editor/target/link/transfer/preview.h"

#include <glib/gi18n.h>

static const char *quote(const char *text)
{
    return gw_intern_printf("'%s'", gw_text_tame(text, strlen(text)));
}

static bool is_given(const char *text)
{
    return text && *text;
}

const char *gw_project_title(const GwProject *project)
{
    const char *name =
        project && is_given(project->name) ? quote(project->name) : _("a project without a name");

    return project && is_given(project->customer)
               ? gw_intern_printf(_("%s for %s"), name, quote(project->customer))
               : name;
}

/* Whether less than half of its blocks and signals would stay, unless it has hardly any. */
static bool is_mostly_replaced(const GwProject *held, const GArray *changes)
{
    enum { FEW = 4 };
    g_autoptr(GwSelection) removed = gw_selection_new();
    unsigned count = held->signals->len;
    unsigned lost = 0;

    GW_EACH (const GwChange, change, changes)
        gw_selection_add(removed, change->kind == GW_CHANGE_REMOVED ? change->old_uid : 0);
    GW_EACH (const GwSignal, signal, held->signals)
        lost += gw_selection_has(removed, signal->origin.uid);
    for (unsigned i = 0; i < held->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(held, i)->nodes) {
            count += node->kind == GW_NODE_BLOCK;
            lost += node->kind == GW_NODE_BLOCK && gw_selection_has(removed, node->origin.uid);
        }
    }
    return count > FEW && 2 * lost > count;
}

const char *gw_other_project_warning(const GwProject *held, const GwProject *project,
                                     const GArray *changes)
{
    if ((is_given(held->name) && held->name != project->name) ||
        (is_given(held->customer) && held->customer != project->customer))
        return gw_intern_printf(_("Warning: the station has ANOTHER PROJECT, %s. This one is %s. "
                                  "Is it the right station?"),
                                gw_project_title(held), gw_project_title(project));
    return is_mostly_replaced(held, changes)
               ? _("Warning: the station seems to have ANOTHER PROJECT, as most of its blocks and "
                   "signals are not in this one. Is it the right station?")
               : NULL;
}

static const char *kind_at(const GArray *ports, int number)
{
    GW_EACH (const GwStationPort, port, ports) {
        if (port->number == number)
            return port->kind;
    }
    return NULL;
}

const char *gw_missing_ports_warning(const GwStationContents *contents, const GwProject *project)
{
    g_autoptr(GArray) needed = gw_project_needed_ports(project);
    g_autoptr(GString) list = g_string_new(NULL);

    if (!contents->ports)
        return contents->fit.first_release && needed->len > 0
                   ? _("The station is of the first release, and cannot tell whether it has the "
                       "ports that the project needs.")
                   : NULL;
    GW_EACH (const GwBusPort, port, needed) {
        if (kind_at(contents->ports, port->number) != port->kind)
            g_string_append_printf(list, "%s%d (%s)", list->len ? ", " : "", port->number,
                                   gw_text_tame(port->kind, strlen(port->kind)));
    }
    return list->len
               ? gw_intern_printf(_("Warning: the station lacks these ports, so their channels "
                                    "will be bad: %s. Add them to its configuration."),
                                  list->str)
               : NULL;
}
