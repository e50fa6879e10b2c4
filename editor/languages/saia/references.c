/* A SAIA listing spells out no signal's name: it reaches those that are called as its elements are,
 * such as O7 for `OUT O 7`. */
#include "editor/languages/saia/references.h"

#include "editor/languages/saia/assembler/assembly.h"

#include <glib/gi18n.h>

static void list_uses(const GwProject *project, GArray *uses)
{
    g_autoptr(GwAssembly) assembly = gw_assemble(project);

    GW_EACH (const GwMention, mention, assembly->mentions)
        gw_array_add(uses, &(GwListingUse){mention->place.sheet, mention->place.line,
                                           mention->signal, mention->written});
}

const GwLanguage gw_saia_language = {
    .name = "saia",
    .title = N_("SAIA instruction list"),
    .list_uses = list_uses,
    .reserves = gw_is_element_name,
    .diff = gw_listing_diff_lines,
};
