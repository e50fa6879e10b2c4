#include "editor/session/stencils.h"

#include "editor/model/catalogue.h"

#include <glib/gi18n.h>

enum { RANK_EXACT, RANK_PREFIX, RANK_TITLE, RANK_ANYWHERE, RANK_NEW, RANK_NONE };

static const GwOffer basics[] = {
    {{GW_STENCIL_READ}, NULL, N_("Input"), N_("Read a signal")},
    {{GW_STENCIL_WRITE}, NULL, N_("Output"), N_("Write a signal")},
    {{GW_STENCIL_NOTE}, NULL, N_("Note"), N_("Text on the drawing")},
};

static const GwOffer instruments[] = {
    {{GW_STENCIL_INSTRUMENT, "lamp"}, NULL, N_("Lamp"), N_("Lights while a signal is not 0")},
    {{GW_STENCIL_INSTRUMENT, "bar"}, NULL, N_("Bar"), N_("Shows a level")},
    {{GW_STENCIL_INSTRUMENT, "number"}, NULL, N_("Readout"), N_("Shows a value")},
    {{GW_STENCIL_INSTRUMENT, "button"},
     NULL,
     N_("Button"),
     N_("Switches a signal, or writes a value")},
    {{GW_STENCIL_INSTRUMENT, "setpoint"},
     NULL,
     N_("Set point"),
     N_("Lets the operator type a value")},
    {{GW_STENCIL_INSTRUMENT, "picture"},
     NULL,
     N_("Picture"),
     N_("An SVG or PNG behind the instruments")},
};

static int rank_of(const char *query, const GwOffer *offer, const char *more)
{
    g_autofree char *wanted = g_strstrip(g_utf8_casefold(query, -1));
    g_autofree char *name = g_utf8_casefold(offer->name, -1);
    g_autofree char *titled = g_strjoin(" ", offer->name, offer->title, offer->family, NULL);
    g_autofree char *all = g_strjoin(" ", titled, more, NULL);

    if (offer->family && g_ascii_strcasecmp(offer->stencil.name, wanted) == 0)
        return RANK_EXACT;
    if (g_str_has_prefix(name, wanted))
        return g_str_equal(name, wanted) ? RANK_EXACT : RANK_PREFIX;
    if (g_str_match_string(query, titled, TRUE))
        return RANK_TITLE;
    return strstr(name, wanted) || g_str_match_string(query, all, TRUE) ? RANK_ANYWHERE : RANK_NONE;
}

static void consider(GArray *offers, const char *query, GwOffer offer, const char *more)
{
    offer.rank = *query ? rank_of(query, &offer, more) : RANK_EXACT;
    if (offer.rank != RANK_NONE)
        g_array_append_val(offers, offer);
}

static void add_category(GArray *offers, const char *query, const char *family, GwCategory category)
{
    unsigned first = offers->len;
    const GwBlockGroup *own;

    for (size_t f = 0; (own = gw_library_group(f)); f++) {
        for (size_t i = 0; i < own->count && (!family || g_str_equal(family, own->family->name));
             i++) {
            const GwBlockType *type = own->types[i];
            GwOffer offer = {{GW_STENCIL_BLOCK, gw_intern(type->name)},
                             NULL,
                             gw_type_short_name(type),
                             _(type->title),
                             own->family->name};

            if (type->category == category)
                consider(offers, query, offer, gw_category_title(category));
        }
    }
    if (!*query && offers->len > first)
        g_array_insert_vals(offers, first, &(GwOffer){.heading = gw_category_title(category)}, 1);
}

static void add_modules(GArray *offers, const char *query, const GwProject *project,
                        const GwProject *library)
{
    for (unsigned i = 0; i < library->modules->len; i++) {
        const GwProject *module = gw_project_module_at(library, i);
        const GwBlockType *type = gw_module_type(module);

        if (module->origin.uid != project->origin.uid &&
            (library == project || !gw_project_module(project, module->name)))
            consider(
                offers, query,
                (GwOffer){
                    {GW_STENCIL_BLOCK, type->name}, NULL, module->name, _(type->title), "module"},
                gw_category_title(type->category));
    }
}

static void add_signals(GArray *offers, const char *query, const GwProject *project)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(query));
    const char *name = gw_intern(trimmed);

    GW_EACH (const GwSignal, signal, project->signals) {
        consider(
            offers, query,
            (GwOffer){{GW_STENCIL_READ, signal->name}, NULL, signal->name, _("Read the signal")},
            signal->comment);
        consider(
            offers, query,
            (GwOffer){{GW_STENCIL_WRITE, signal->name}, NULL, signal->name, _("Write the signal")},
            signal->comment);
    }
    if (gw_name_check(name, NULL) && !gw_project_signal(project, name)) {
        gw_array_add(
            offers,
            &(GwOffer){
                {GW_STENCIL_READ, name}, NULL, name, _("Read a new signal"), NULL, RANK_NEW});
        gw_array_add(
            offers,
            &(GwOffer){
                {GW_STENCIL_WRITE, name}, NULL, name, _("Write a new signal"), NULL, RANK_NEW});
    }
}

static int by_rank(gconstpointer a, gconstpointer b)
{
    return ((const GwOffer *)a)->rank - ((const GwOffer *)b)->rank;
}

GArray *gw_offers_search(const char *query, const char *family, const GwProject *project,
                         bool signals)
{
    GArray *offers = gw_array_new(GwOffer);

    if (!*query)
        gw_array_add(offers, &(GwOffer){.heading = _("Basics")});
    for (unsigned i = 0; i < G_N_ELEMENTS(basics); i++)
        consider(offers, query,
                 (GwOffer){basics[i].stencil, NULL, _(basics[i].name), _(basics[i].title)}, NULL);
    for (GwCategory category = 0; category < GW_CATEGORY_COUNT; category++)
        add_category(offers, query, family, category);
    if (!family || g_str_equal(family, "module")) {
        if (!*query)
            gw_array_add(offers, &(GwOffer){.heading = gw_category_title(GW_CATEGORY_MODULES)});
        add_modules(offers, query, project, project);
        add_modules(offers, query, project, gw_standard_modules());
    }
    if (!family && !*query)
        gw_array_add(offers, &(GwOffer){.heading = _("Mimic")});
    for (unsigned i = 0; !family && i < G_N_ELEMENTS(instruments); i++)
        consider(offers, query,
                 (GwOffer){instruments[i].stencil, NULL, _(instruments[i].name),
                           _(instruments[i].title)},
                 _("Mimic"));
    if (signals && *query)
        add_signals(offers, query, project);
    g_array_sort(offers, by_rank);
    return offers;
}

const GwFamily *gw_offers_family(unsigned index)
{
    static const GwFamily modules = {"module", N_("Modules")};
    const GwFamily *family;

    for (size_t i = 0; (family = gw_library_family(i)); i++) {
        if (index-- == 0)
            return family;
    }
    return index == 0 ? &modules : NULL;
}

#define DRAG_PREFIX "gatewright-stencil:"

char *gw_stencil_to_text(GwStencil stencil)
{
    return g_strdup_printf(DRAG_PREFIX "%d%s", stencil.kind, stencil.name ? stencil.name : "");
}

bool gw_stencil_from_text(const char *text, GwStencil *stencil)
{
    if (!g_str_has_prefix(text, DRAG_PREFIX))
        return false;
    text += strlen(DRAG_PREFIX);
    if (text[0] < '0' || text[0] > '0' + GW_STENCIL_TERMINAL)
        return false;
    *stencil = (GwStencil){text[0] - '0', text[1] ? gw_intern(text + 1) : NULL};
    return stencil->name ||
           (stencil->kind != GW_STENCIL_BLOCK && stencil->kind != GW_STENCIL_TERMINAL);
}
