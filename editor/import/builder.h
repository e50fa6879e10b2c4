/* What the importers share: adding to a project or a module, sheet by sheet. Names are interned. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

#define GW_UNPLACED ((GwPoint){GW_ABSENT, GW_ABSENT})

typedef struct GwBuilder {
    GwProject *project;
    GwDiagnostics *report;
    GwSheet *sheet;               /* that is being filled */
    GHashTable *signals, *blocks; /* the names that are taken */
} GwBuilder;

GwBuilder *gw_builder_new(GwProject *project, GwDiagnostics *report);
void gw_builder_free(GwBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBuilder, gw_builder_free)

/* Takes a name like the wanted one that is valid and not yet in the set. */
const char *gw_take_name(GHashTable *taken, const char *wanted);

/* What these return is good until the next of its kind is added. */
GwSignal *gw_build_signal(GwBuilder *builder, const char *name, GwType type);
GwNode *gw_build_block(GwBuilder *builder, const char *id, const char *type, GwPoint at);
/* Also reports it. */
GwNode *gw_build_placeholder(GwBuilder *builder, const char *id, const char *what, GwPoint at,
                             int line, const char *reason);

void gw_build_setting(GwNode *block, const char *pin, const char *value);
/* Wraps the text at so many characters. */
void gw_build_note(GwBuilder *builder, const char *text, unsigned columns, GwPoint at);

/* What an input is to get: a constant, or else what a wire brings. */
typedef struct GwFeed {
    const char *constant;
    GwReference from;
    bool invert, feedback;
} GwFeed;

/* Returns the wire's index on the sheet. */
unsigned gw_build_wire(GwBuilder *builder, GwFeed feed, GwReference to);
void gw_build_input(GwBuilder *builder, GwFeed feed, GwNode *block, const char *pin);

typedef bool GwImporter(GwBuilder *builder, GBytes *bytes, const char *name, GError **error);
GwImporter gw_import_gates, gw_import_plcopen;
