/* What the import needs of a language, which defines `gw_NAME_importer`. */
#pragma once

#include "editor/import/builder.h"

typedef struct GwLanguageImporter {
    /* Of its source files, such as ".st". NULL where they have no settled one; it then gets every
     * file that nothing else claims. */
    const char *suffix;
    GwImporter *import;
} GwLanguageImporter;
