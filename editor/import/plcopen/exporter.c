/* Names the variables of an exported project or module. */
#include "editor/import/plcopen/export.h"

const char *gw_export_identifier(const char *name)
{
    g_autofree char *ascii = g_str_to_ascii(name, "C");
    g_autoptr(GString) plain = g_string_new(g_ascii_isdigit(*ascii) || !*ascii ? "x" : "");

    for (const char *c = ascii; *c; c++) {
        if (g_ascii_isalnum(*c) || !g_str_has_suffix(plain->str, "_"))
            g_string_append_c(plain, g_ascii_isalnum(*c) ? *c : '_');
    }
    return gw_intern_printf(g_str_has_suffix(plain->str, "_") ? "%sx" : "%s", plain->str);
}

const char *gw_export_take_identifier(GHashTable *taken, const char *wanted)
{
    const char *name = gw_export_identifier(wanted);

    for (unsigned number = 2; !g_hash_table_add(taken, (gpointer)gw_plc_key(name)); number++)
        name = gw_intern_printf("%s_%u", gw_export_identifier(wanted), number);
    return name;
}

GwIecType gw_export_signal_type(const GwSignal *signal)
{
    if (signal->type != GW_INT)
        return signal->type == GW_BOOL ? GW_IEC_BOOL : GW_IEC_REAL;
    return signal->iec && signal->iec != GW_IEC_REAL ? (GwIecType)signal->iec : GW_IEC_DINT;
}

GwExportVariable *gw_export_variable(GwExporter *exporter, const char *key, GwExportVariable like)
{
    GwExportVariable *variable = g_hash_table_lookup(exporter->variables, key);

    if (!variable) {
        like.name = gw_export_take_identifier(exporter->taken, like.name);
        variable = g_memdup2(&like, sizeof like);
        g_hash_table_insert(exporter->variables, (gpointer)key, variable);
        g_ptr_array_add(exporter->all, variable);
    }
    variable->used = true;
    return variable;
}

GwExporter *gw_exporter_new(const GwProject *root, const GwProject *project)
{
    GwExporter exporter = {root,
                           project,
                           gw_symbols_new(project),
                           g_hash_table_new(NULL, NULL),
                           g_hash_table_new(NULL, NULL),
                           g_ptr_array_new_with_free_func(g_free)};

    GW_EACH (const GwSignal, signal, project->signals)
        gw_export_variable(&exporter, signal->name,
                           (GwExportVariable){signal->name, gw_export_signal_type(signal), NULL,
                                              signal, signal->retain})
            ->used = false;
    return g_memdup2(&exporter, sizeof exporter);
}

void gw_exporter_free(GwExporter *exporter)
{
    gw_symbols_free(exporter->symbols);
    g_hash_table_unref(exporter->taken);
    g_hash_table_unref(exporter->variables);
    g_ptr_array_unref(exporter->all);
    g_free(exporter);
}
