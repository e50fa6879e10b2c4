/* What the files of the PLCopen export share. */
#pragma once

#include "editor/import/plcopen/plcopen.h"
#include "editor/model/symbols.h"

typedef struct GwExportVariable {
    const char *name;
    GwIecType type;
    const char *instance;   /* the function block that it is an instance of, or NULL */
    const GwSignal *signal; /* NULL for one that only the export needs */
    bool retain;
    bool used; /* by the sheet that is being written */
} GwExportVariable;

/* The project, or one of its modules. */
typedef struct GwExporter {
    const GwProject *root, *project;
    GwSymbols *symbols;
    GHashTable *taken;     /* the keys of the names */
    GHashTable *variables; /* by the reference that they stand for */
    GPtrArray *all;        /* owns them */
} GwExporter;

/* It begins with a variable for each signal. */
GwExporter *gw_exporter_new(const GwProject *root, const GwProject *project);
void gw_exporter_free(GwExporter *exporter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwExporter, gw_exporter_free)

/* An identifier like the name. */
const char *gw_export_identifier(const char *name);
/* The same, numbered if the set has it already, and added to the set. */
const char *gw_export_take_identifier(GHashTable *taken, const char *wanted);
GwIecType gw_export_signal_type(const GwSignal *signal);

/* Finds or makes the variable for that key, and notes that the sheet uses it. */
GwExportVariable *gw_export_variable(GwExporter *exporter, const char *key, GwExportVariable like);

/* network.c: writes a sheet into an FBD element. */
bool gw_export_network(GwExporter *exporter, unsigned sheet, xmlNode *diagram, GError **error);
