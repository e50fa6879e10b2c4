/* The live values of what the lines of a listing name. */
#pragma once

#include "editor/target/target.h"

/* The first of a line's mentions, which lie side by side; *end is after the last. */
const GwMention *gw_line_mentions(const GwAssembly *assembly, GwListingPlace place,
                                  const GwMention **end);

/* False for an element that has no signal. */
bool gw_mention_symbol(const GwProgram *program, const GwMention *mention, GwSymbol *symbol);

/* With spaces between them. A register is shown as the line takes it: as a real, or as a whole
 * number. */
char *gw_line_values(const GwProgram *program, GwTarget *target, GwListingPlace place);
