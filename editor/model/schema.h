/* The elements and attributes of a project file, which its reader and writer both go by. */
#pragma once

#include "editor/model/project.h"

typedef enum GwAttributeKind {
    GW_ATTRIBUTE_TEXT,      /* const char *, NULL when absent */
    GW_ATTRIBUTE_NAME,      /* the same, without stray spaces */
    GW_ATTRIBUTE_NUMBER,    /* int, from min to max */
    GW_ATTRIBUTE_BOOL,      /* bool */
    GW_ATTRIBUTE_CHOICE,    /* int, an index into choices */
    GW_ATTRIBUTE_DURATION,  /* gint64 */
    GW_ATTRIBUTE_REFERENCE, /* GwReference */
} GwAttributeKind;

typedef struct GwAttribute {
    const char *name;
    GwAttributeKind kind;
    size_t offset;
    bool required;
    int min, max;
    int absent;          /* the number that the file leaves out */
    const char *implied; /* the name that the file leaves out, if any */
    const char *const *choices;
} GwAttribute;

typedef enum GwElementKind {
    GW_ELEMENT_DOCUMENT,
    GW_ELEMENT_PROJECT,
    GW_ELEMENT_MODULE, /* it takes a project's signals, sheets and scenarios */
    GW_ELEMENT_REVISION,
    GW_ELEMENT_STATION,
    GW_ELEMENT_LOOP,
    GW_ELEMENT_RECIPE,
    GW_ELEMENT_VALUE,
    GW_ELEMENT_SIGNAL,
    GW_ELEMENT_SHEET,
    GW_ELEMENT_BLOCK,
    GW_ELEMENT_SET,
    GW_ELEMENT_READ,
    GW_ELEMENT_WRITE,
    GW_ELEMENT_INSTRUMENT,
    GW_ELEMENT_NOTE,
    GW_ELEMENT_WIRE, /* its two flags count, from 1, among the sheet's like flags */
    GW_ELEMENT_LISTING,
    GW_ELEMENT_SCENARIO,
    GW_ELEMENT_AT,
    GW_ELEMENT_COUNT,
} GwElementKind;

typedef struct GwElement {
    const char *name;
    GwElementKind parent;
    const GwAttribute *attributes; /* ended by one with no name */
    unsigned most; /* in a file, or for a setting in a block; 0 for no limit of its own */
} GwElement;

extern const GwElement gw_elements[GW_ELEMENT_COUNT];

const GwAttribute *gw_element_attribute(const GwElement *element, const char *name, GError **error);
bool gw_attribute_parse(const GwAttribute *attribute, const char *typed, void *element,
                        GError **error);

/* NULL for a value that the file leaves out. */
char *gw_attribute_format(const GwAttribute *attribute, const void *element);

GwElementKind gw_node_element(const GwNode *node);
