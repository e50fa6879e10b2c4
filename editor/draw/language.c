#include "editor/draw/language.h"

#include "chosen-languages.h"
#include "editor/draw/paint/painter.h"

#define DECLARE(name) extern const GwLanguageView gw_##name##_view;
#define LIST(name) &gw_##name##_view,

GW_LANGUAGES(DECLARE)

static const GwLanguageView plain_text;
static const GwLanguageView *const views[] = {GW_LANGUAGES(LIST) & plain_text};

const GwLanguageView *gw_sheet_view(const GwSheet *sheet)
{
    return views[gw_sheet_language_index(sheet)];
}

const GwLanguageView *gw_language_view(const GwLanguage *language)
{
    return gw_sheet_view(&(GwSheet){.language = language->name, .listing = ""});
}

/* A project that is too big to unfold has lost its sheets. */
static const GwLanguageView *view_of(const GwProgram *program, unsigned sheet)
{
    return sheet < program->flat->sheets->len
               ? gw_sheet_view(gw_project_sheet(program->flat, sheet))
               : &plain_text;
}

GArray *gw_line_items(const GwProgram *program, GwListingPlace place)
{
    const GwLanguageView *view = view_of(program, place.sheet);
    GArray *items = gw_array_new(GwLineItem);

    if (view->add_line_items)
        view->add_line_items(program, place, items);
    return items;
}

char *gw_listing_describe_fault(const GwProgram *program, unsigned sheet, GwTarget *target,
                                GArray *probes)
{
    const GwLanguageView *view = view_of(program, sheet);

    return view->describe_fault ? view->describe_fault(program, target, probes) : NULL;
}

static void free_diagram(gpointer diagram)
{
    ((GwDiagram *)diagram)->free(diagram);
}

GPtrArray *gw_listing_diagrams(const GwProgram *program, unsigned sheet)
{
    const GwLanguageView *view = view_of(program, sheet);
    GPtrArray *diagrams = g_ptr_array_new_with_free_func(free_diagram);

    if (view->add_diagrams)
        view->add_diagrams(program, sheet, diagrams);
    return diagrams;
}

static char *value_of(const GwLineItem *item, GwTarget *target)
{
    GwReading reading;

    if (!item->exists || !gw_target_read(target, item->probe.address, &reading))
        return g_strdup("–");
    if (item->decode)
        reading.value = item->decode(reading.value);
    return gw_reading_text(&reading, NULL);
}

char *gw_line_values(const GwProgram *program, GwTarget *target, GwListingPlace place)
{
    g_autoptr(GArray) items = gw_line_items(program, place);
    GString *values = g_string_new(NULL);

    GW_EACH (const GwLineItem, item, items) {
        g_autofree char *text = value_of(item, target);

        g_string_append_printf(values, "%s%s", values->len ? " " : "", text);
    }
    return g_string_free(values, FALSE);
}
