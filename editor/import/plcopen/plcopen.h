/* What the files of the PLCopen import share. Names are interned, and compared in any letter case.
 */
#pragma once

#include "editor/import/builder.h"
#include "editor/import/iec-literal.h"

#include <libxml/tree.h>

/* Pixels of a PLCopen drawing to a grid unit. Our blocks are wider, with room for their values. */
enum { GW_PLC_ACROSS = 7, GW_PLC_DOWN = 9 };

enum {
    GW_PLC_MOST_POUS = GW_PROJECT_MAX_MODULES,
    GW_PLC_MOST_ELEMENTS = 4 * GW_PROJECT_MAX_BLOCKS
};

/* xml.c. Those that read take NULL for a node. */

xmlDoc *gw_xml_read(GBytes *bytes, const char *name, GError **error);
/* The first element of that name from this node on; of any name for NULL. */
xmlNode *gw_xml_find(xmlNode *node, const char *name);
xmlNode *gw_xml_child(xmlNode *node, const char *name);
#define GW_XML_EACH(child, parent, name)                                                           \
    for (xmlNode * (child) = gw_xml_child(parent, name); child;                                    \
         (child) = gw_xml_find((child)->next, name))
/* Those at any depth, since CODESYS keeps most of a project in addData. */
GPtrArray *gw_xml_collect(xmlNode *node, const char *name);
/* Empty for what is absent. */
const char *gw_xml_name(const xmlNode *node);
const char *gw_xml_get(const xmlNode *node, const char *attribute);
const char *gw_xml_text(const xmlNode *node);
bool gw_xml_flag(const xmlNode *node, const char *attribute);
int gw_xml_line(const xmlNode *node);

/* The attributes are pairs of name and value, up to a NULL. A NULL value leaves its pair out. */
xmlNode *gw_xml_add(xmlNode *parent, const char *name, ...) G_GNUC_NULL_TERMINATED;
void gw_xml_add_paragraph(xmlNode *parent, const char *name, const char *text);

/* The key for a name in a table. */
const char *gw_plc_key(const char *name);

/* variables.c */

typedef enum GwPlcScope {
    GW_PLC_LOCAL,
    GW_PLC_TEMPORARY,
    GW_PLC_INPUT,
    GW_PLC_OUTPUT,
    GW_PLC_IN_OUT,
    GW_PLC_EXTERNAL
} GwPlcScope;

typedef struct GwPlcVariable {
    const char *name, *address, *comment;
    const char *initial;  /* as a project has it, or NULL */
    const char *instance; /* the function block that it is an instance of, or NULL */
    const char *problem;  /* why its type or value cannot be carried over, or NULL */
    GwIecType type;
    GwPlcScope scope;
    bool retain, constant;
    int line;
    const char *signal; /* of a global one */
} GwPlcVariable;

/* A variable of the caller's that a module reads through one pin, and may write through another. */
typedef struct GwPlcShare {
    const char *global; /* its name, or NULL for an in-out */
    const char *in, *out;
} GwPlcShare;

typedef struct GwPou {
    const char *name;
    xmlNode *node;
    bool is_function, is_program;
    GArray *variables;
    const GwProject *module; /* once it has been made */
    GArray *shares;
    bool entered;
    bool used; /* a task runs it, or a body calls it */
} GwPou;

typedef struct GwPlc {
    GwBuilder *builder;
    GHashTable *pous, *data_types, *globals; /* by key */
    GHashTable *located;                     /* by address, a signal's name */
    GHashTable *modules;                     /* their names */
    unsigned depth;
    size_t size;  /* elements and variables so far */
    bool drawing; /* a sheet has been begun */
} GwPlc;

/* Appends those of one list, such as <localVars>. */
void gw_plc_read_variables(const GwPlc *plc, xmlNode *list, GArray *variables);
GwPlcVariable gw_plc_result(const GwPlc *plc, const GwPou *pou);
/* Makes its signal, and a placeholder for any problem. */
GwSignal *gw_plc_declare(GwBuilder *builder, const GwPlcVariable *variable, const char *name);

/* module.c: NULL for a POU that calls itself, or lies too deep. */
const GwProject *gw_plc_module(GwPlc *plc, GwPou *pou);

/* scope.c: the variables of one body, as it runs from its first element to its last.
 *
 * A sheet writes a signal once. So when a variable is written again, the write before and its
 * readers move to a signal of their own; and what read it before any write reads it as feedback. */

typedef struct GwPlcBinding {
    GwPlcVariable variable;
    GwReference entry; /* its value before the first write */
    bool fresh;        /* that is its initial value instead */
    const char *exit;  /* the signal that the last write goes to, or NULL until there is one */
    int share;         /* among its module's, or GW_ABSENT */
    int writer;        /* the wire of the latest write, or GW_ABSENT */
    GArray *readers;   /* the wires that have read it since */
} GwPlcBinding;

typedef struct GwPlcFrame {
    GwPlc *plc;
    GwBuilder *builder;
    GwPou *pou;
    GHashTable *bindings;
} GwPlcFrame;

/* A value on its way to an input. Without a type it is a plain whole number, or not known. */
typedef struct GwPlcValue {
    GwFeed feed;
    GwIecType type;
    GwPlcBinding *variable; /* which is read only when it is wired, in place of `feed.from` */
    bool is_literal;
    double number;
} GwPlcValue;

/* `instance` goes before the names of a program's signals where those are taken. */
GwPlcFrame *gw_plc_frame_new(GwPlc *plc, GwBuilder *builder, GwPou *pou, const char *instance);
void gw_plc_frame_free(GwPlcFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPlcFrame, gw_plc_frame_free)

GwPlcValue gw_plc_read(GwPlcBinding *binding);
GwPlcBinding *gw_plc_lookup(GwPlcFrame *frame, const char *name);
GwPlcBinding *gw_plc_lookup_global(GwPlcFrame *frame, const char *name);

/* Wires a value to a pin of the block that was added last. False for a literal that does not fit.
 */
bool gw_plc_connect(GwPlcFrame *frame, GwPlcValue value, const char *pin, GwIecType type);
void gw_plc_assign(GwPlcFrame *frame, GwPlcBinding *target, GwPlcValue value, int line);
/* Adds a standard function that the source only implies, with these inputs after EN, and gives its
 * output. */
GwPlcValue gw_plc_apply(GwPlcFrame *frame, const char *name, GwIecType type,
                        const GwPlcValue *inputs, unsigned count);
/* Reports it, and gives the output of a placeholder. */
GwPlcValue gw_plc_unknown(GwPlcFrame *frame, const char *what, int line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* standard.c */

/* The iec. block for a standard function or function block on values of that type; NULL if there
 * is none. It corrects the type to the block's own, and gives that of its first output. */
const GwBlockType *gw_plc_standard(const char *name, GwIecType *type, GwIecType *result);
/* The other way round, for a block whose `type` is this. */
const char *gw_plc_standard_name(const GwBlockType *block, GwIecType type);
/* The type of a pin of such a block. */
GwIecType gw_plc_pin_type(const GwBlockType *block, const GwSlot *slot, GwIecType type);
bool gw_plc_is_function(const GwBlockType *block);

/* body.c: draws a body on the builder's sheet. */
void gw_plc_draw(GwPlcFrame *frame);
