/* A project file halfway read: reader.c walks the XML, and reader-elements.c makes each element. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"
#include "editor/model/schema.h"

#include <libxml/parser.h>

typedef struct GwProjectReader {
    xmlParserCtxt *parser;
    GwDiagnostics *diagnostics;
    GwProject *root;
    GwProject *project; /* being filled: the root or one of its modules */
    GwElementKind inside;
    unsigned ignored; /* depth inside an element that was refused */
    unsigned counts[GW_ELEMENT_COUNT];
    bool abandoned;
    GString *remark, *text;
    GwSheet *sheet;
    GwNode *node;
    GwScenario *scenario;
    GArray *settings; /* of the latest block or recipe */
} GwProjectReader;

typedef struct GwTag {
    GwElementKind kind;
    const xmlChar **attributes; /* as libxml2 gives them */
    int count;
} GwTag;

GwOrigin gw_project_reader_place(const GwProjectReader *reader);
void gw_project_reader_abandon(GwProjectReader *reader);

/* False when the element is refused, and so is what it holds. */
bool gw_project_reader_open(GwProjectReader *reader, const GwTag *tag);
/* Finishes the element that the reader is inside. */
void gw_project_reader_close(GwProjectReader *reader);
