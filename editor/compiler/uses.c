/* Finds the lines of a program's listings that name a signal. */
#include "editor/compiler/program.h"

#include <glib/gi18n.h>

static const char *line_of(const char *listing, unsigned line)
{
    for (; line > 0 && gw_next_line(listing); line--)
        listing = gw_next_line(listing);

    g_autofree char *text = g_strndup(listing, strcspn(listing, "\n"));

    return gw_intern(g_strstrip(g_strdelimit(text, "\t", ' ')));
}

static GwMatch match_of(const GwProgram *program, const GwMention *mention)
{
    const GwSheet *sheet = gw_project_sheet(program->flat, mention->place.sheet);

    return (GwMatch){sheet->origin.uid, mention->written ? _("Writes") : _("Reads"),
                     line_of(sheet->listing, mention->place.line), sheet->name,
                     mention->place.line + 1};
}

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

void gw_program_add_listing_uses(const GwProgram *program, const char *signal, GArray *uses)
{
    g_autoptr(GArray) mentions = gw_program_mentions(program, signal);

    GW_EACH (const GwMention, mention, mentions)
        gw_array_add(uses, (GwMatch[]){match_of(program, mention)});
}

GwMatch gw_program_listing_writer(const GwProgram *program, const char *signal)
{
    g_autoptr(GArray) mentions = gw_program_mentions(program, signal);

    for (unsigned i = mentions->len; i-- > 0;) {
        if (g_array_index(mentions, GwMention, i).written)
            return match_of(program, &g_array_index(mentions, GwMention, i));
    }
    return (GwMatch){0};
}
