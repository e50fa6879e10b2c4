/* What printing needs of a language, which defines `gw_NAME_printer`. A listing is printed as a
 * table of its lines, followed by the diagrams of editor/draw/language.h. */
#pragma once

#include "editor/print/report.h"

typedef struct GwLanguagePrinter {
    /* With a column of live values if the source has them. */
    GwTabular *(*tabulate)(const GwReportSource *source, unsigned sheet);
} GwLanguagePrinter;
