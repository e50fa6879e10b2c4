#include "editor/service/compare.h"

#include "editor/base/csv.h"
#include "editor/target/link/decode.h"

#include <glib/gi18n.h>

enum { LONGEST_RUN = 16, LONGEST_SHOWN = 40 };

static void clear_finding(gpointer data)
{
    GwFinding *finding = data;

    g_free(finding->name);
    g_free(finding->first);
    g_free(finding->second);
}

static GArray *findings_new(void)
{
    GArray *findings = gw_array_new(GwFinding);

    g_array_set_clear_func(findings, clear_finding);
    return findings;
}

static bool differs(const GwMemory *first, const GwMemory *second, unsigned address)
{
    GwRange byte = {address, address + 1};

    return gw_memory_knows(first, byte) && gw_memory_knows(second, byte) &&
           *gw_memory_at(first, address) != *gw_memory_at(second, address);
}

GArray *gw_memory_compare(const GwMemory *first, const GwMemory *second, const GwLabels *labels)
{
    GArray *findings = findings_new();

    for (unsigned at = GW_BASE_RAM, end; at < GW_MEMORY_END; at = end) {
        const GwVariable *label = gw_labels_at(labels, at);

        end = at + 1;
        if (!differs(first, second, at))
            continue;
        if (label && label->size <= LONGEST_SHOWN &&
            gw_memory_knows(first, gw_variable_range(label)) &&
            gw_memory_knows(second, gw_variable_range(label))) {
            gw_array_add(findings, &(GwFinding){label->address, g_strdup(label->name),
                                                gw_variable_show(label, first),
                                                gw_variable_show(label, second)});
            end = label->address + label->size;
            continue;
        }
        while (end - at < LONGEST_RUN && differs(first, second, end) &&
               gw_labels_at(labels, end) == label)
            end++;
        gw_array_add(findings,
                     &(GwFinding){at,
                                  label ? g_strdup_printf("%s+%u", label->name, at - label->address)
                                        : g_strdup(""),
                                  gw_promos_hex(gw_memory_at(first, at), end - at),
                                  gw_promos_hex(gw_memory_at(second, at), end - at)});
    }
    return findings;
}

static char *why_not(const GwMemory *old, const GwVariable *from, const GwVariable *to)
{
    if (!to)
        return g_strdup(_("the new table lacks it"));
    if (to->size != from->size)
        return g_strdup_printf(_("its size changes from %u to %u"), from->size, to->size);
    return gw_memory_knows(old, gw_variable_range(from))
               ? NULL
               : g_strdup(_("the backup does not hold it"));
}

GArray *gw_memory_convert(const GwMemory *old, const GwLabels *old_labels,
                          const GwLabels *new_labels, GwMemory *converted)
{
    GArray *findings = findings_new();

    GW_EACH (const GwVariable, from, old_labels->list) {
        const GwVariable *to = gw_labels_find(new_labels, from->name);
        char *reason = why_not(old, from, to);

        if (reason)
            gw_array_add(findings, &(GwFinding){from->address, g_strdup(from->name),
                                                gw_variable_show(from, old), reason});
        else if (to)
            gw_memory_put(converted, gw_variable_range(to), gw_memory_at(old, from->address));
    }
    GW_EACH (const GwVariable, to, new_labels->list) {
        if (!gw_labels_find(old_labels, to->name))
            gw_array_add(findings,
                         &(GwFinding){to->address, g_strdup(to->name), g_strdup(""),
                                      g_strdup(_("it is new, and has its starting value"))});
    }
    return findings;
}

char *gw_findings_to_csv(const GArray *findings, const char *header)
{
    GString *csv = g_string_new(NULL);

    g_string_printf(csv, "address,label,%s\n", header);
    GW_EACH (const GwFinding, finding, findings) {
        g_string_append_printf(csv, "%04Xh", finding->address);
        gw_csv_add_text(csv, 1, finding->name);
        gw_csv_add_value(csv, 2, finding->first);
        gw_csv_add_value(csv, 3, finding->second);
        g_string_append_c(csv, '\n');
    }
    return g_string_free(csv, FALSE);
}
