/* Modules: blocks made of blocks.
 *
 * A module is a project of one sheet, whose signals with a role are its pins. A project carries its
 * modules in one flat list, and they may use each other. */
#pragma once

#include "editor/model/project.h"

#define GW_MODULE_PREFIX "module."

enum {
    GW_OBJECT_MODULE = 257, /* in descriptors only; no image has it */
};

static inline bool gw_node_is_module(const GwNode *node)
{
    return node->type && node->type->object == GW_OBJECT_MODULE;
}

/* NULL when there is none. */
const GwProject *gw_project_module(const GwProject *project, const char *name);
const GwProject *gw_project_module_by_uid(const GwProject *project, GwUid uid);
const GwProject *gw_node_module(const GwProject *project, const GwNode *node);

/* Its descriptor, which has no step function and lasts as long as the process. */
const GwBlockType *gw_module_type(const GwProject *module);

/* Whether its help only asks for some to be written. */
bool gw_type_lacks_help(const GwBlockType *type);

/* One of the library's types or of the project's modules. The error names the nearest. */
const GwBlockType *gw_project_find_type(const GwProject *project, const char *name, GError **error);

/* The module's signal that a setting such as "$delay" follows, or NULL. */
const GwSignal *gw_module_binding(const GwProject *module, const char *value);

/* A module with no pins and an empty sheet. */
GwProject *gw_module_new(const char *name);

/* The module as a project of its own, which carries all that `project` carries. */
GwProject *gw_module_view(const GwProject *project, const GwProject *module);

/* Adds a module, or replaces the one with its uid or, failing that, its name. */
void gw_project_put_module(GwProject *project, const GwProject *module);

/* Refuses while the module is placed anywhere. */
bool gw_project_remove_module(GwProject *project, const GwProject *module, GError **error);

/* Copies a module of `library` and all that it uses. Those that the project already has stay as
 * they are, unless `replace`. */
void gw_project_import_module(GwProject *project, const GwProject *library, const GwProject *module,
                              bool replace);

/* Copies all of a library's modules, replacing any of the same name. */
bool gw_project_import_library(GwProject *project, const GwProject *library, GError **error);

/* Gives every placed module its current descriptor. Given the project as it was, it also follows
 * renamed modules, pins and insides, and drops the wires and settings that no longer fit. */
void gw_project_link_modules(GwProject *project, const GwProject *before);

/* The modules that come with Gatewright. */
const GwProject *gw_standard_modules(void);
