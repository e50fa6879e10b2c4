#include "editor/compiler/language.h"

static void clear_listings(gpointer data)
{
    GwCompiledListings *listings = data;

    GW_EACH (GwListingStep, step, listings->steps)
        g_bytes_unref(step->operands);
    g_clear_pointer(&listings->code, g_bytes_unref);
    g_array_unref(listings->steps);
    g_array_unref(listings->problems);
    g_array_unref(listings->mentions);
    g_array_unref(listings->signals);
    g_hash_table_unref(listings->shared);
    if (listings->free_details)
        listings->free_details(listings->details);
}

GArray *gw_listings_new(void)
{
    GArray *all = gw_array_new(GwCompiledListings);

    g_array_set_clear_func(all, clear_listings);
    return all;
}

GwCompiledListings *gw_listings_add(GArray *all, const GwLanguage *language)
{
    return gw_array_add(all, &(GwCompiledListings){
                                 .language = language,
                                 .steps = gw_array_new(GwListingStep),
                                 .problems = gw_array_new(GwListingProblem),
                                 .mentions = gw_array_new(GwMention),
                                 .signals = gw_array_new(GwUsedSignal),
                                 .shared = g_hash_table_new(NULL, NULL),
                             });
}

const GwCompiledListings *gw_listings_find(const GArray *all, const char *language)
{
    GW_EACH (const GwCompiledListings, listings, all) {
        if (g_strcmp0(listings->language->name, language) == 0)
            return listings;
    }
    return NULL;
}

const GwListingStep *gw_listings_step(const GwCompiledListings *listings, unsigned sheet)
{
    GW_EACH (const GwListingStep, step, listings->steps) {
        if (step->sheet == sheet)
            return step;
    }
    return NULL;
}

static unsigned count_before(const GArray *mentions, GwListingPlace place)
{
    unsigned low = 0;

    for (unsigned high = mentions->len; low < high;) {
        unsigned middle = (low + high) / 2;
        GwListingPlace there = g_array_index(mentions, GwMention, middle).place;

        if (there.sheet != place.sheet ? there.sheet < place.sheet : there.line < place.line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const GwMention *gw_listings_line_mentions(const GwCompiledListings *listings, GwListingPlace place,
                                           unsigned *count)
{
    unsigned first = count_before(listings->mentions, place);

    place.line++;
    *count = count_before(listings->mentions, place) - first;
    return *count ? &g_array_index(listings->mentions, GwMention, first) : NULL;
}
