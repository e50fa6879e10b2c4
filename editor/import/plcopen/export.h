/* Between plcopen-export.c, which writes the declarations, and plcopen-network.c. */
#pragma once

#include "editor/import/plcopen.h"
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

/* An identifier like the name. */
const char *gw_export_identifier(const char *name);
GwIecType gw_export_signal_type(const GwSignal *signal);

/* Finds or makes the variable for that key, and notes that the sheet uses it. */
GwExportVariable *gw_export_variable(GwExporter *exporter, const char *key, GwExportVariable like);

/* The attributes are pairs of name and value, up to a NULL. A NULL value leaves its pair out. */
xmlNode *gw_xml_add(xmlNode *parent, const char *name, ...) G_GNUC_NULL_TERMINATED;
void gw_xml_add_paragraph(xmlNode *parent, const char *name, const char *text);

bool gw_export_network(GwExporter *exporter, unsigned sheet, xmlNode *diagram, GError **error);
