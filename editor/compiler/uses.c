/* Finds the lines of a program's listings that name a signal. */
#include "editor/compiler/program.h"

static int by_sheet(gconstpointer a, gconstpointer b)
{
    return (int)((const GwMention *)a)->place.sheet - (int)((const GwMention *)b)->place.sheet;
}

GArray *gw_program_mentions(const GwProgram *program, const char *signal)
{
    GArray *found = gw_array_new(GwMention);
    const char *name = gw_intern(signal);

    GW_EACH (const GwCompiledListings, listings, program->listings) {
        GW_EACH (const GwMention, mention, listings->mentions) {
            if (mention->signal == name)
                gw_array_add(found, mention);
        }
    }
    g_array_sort(found, by_sheet);
    return found;
}

GwMatch gw_program_listing_writer(const GwProgram *program, const char *signal)
{
    g_autoptr(GArray) mentions = gw_program_mentions(program, signal);

    for (unsigned i = mentions->len; i-- > 0;) {
        const GwMention *mention = &g_array_index(mentions, GwMention, i);

        if (mention->written)
            return gw_listing_match(
                program->flat,
                &(GwListingUse){mention->place.sheet, mention->place.line, mention->signal, true});
    }
    return (GwMatch){0};
}
