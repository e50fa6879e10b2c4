#include "editor/model/language.h"

#include <glib/gi18n.h>

const GwLanguage *gw_language_find(const char *name, GError **error)
{
    for (const GwLanguage *const *language = gw_languages; *language; language++) {
        if (g_str_equal((*language)->name, name))
            return *language;
    }
    gw_fail(error, _("this Gatewright was built without the language '%s'"), name);
    return NULL;
}

void gw_sheet_set_listing(GwSheet *sheet, const char *language, const char *text)
{
    sheet->language = gw_intern(language);
    sheet->listing = gw_intern(text);
    sheet->listing_line = 0;
}

bool gw_sheet_is_in(const GwSheet *sheet, const GwLanguage *language)
{
    return sheet->listing && g_str_equal(sheet->language, language->name);
}

bool gw_project_has_language(const GwProject *project, const GwLanguage *language)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        if (gw_sheet_is_in(gw_project_sheet(project, i), language))
            return true;
    }
    return false;
}

bool gw_project_check_languages(const GwProject *project, GError **error)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        const GwSheet *sheet = gw_project_sheet(project, i);

        if (sheet->listing && !gw_language_find(sheet->language, error)) {
            g_prefix_error(error, _("sheet '%s': "), sheet->name);
            return false;
        }
    }
    return true;
}

GArray *gw_project_listing_uses(const GwProject *project)
{
    GArray *uses = gw_array_new(GwListingUse);

    for (const GwLanguage *const *language = gw_languages; *language; language++) {
        if (gw_project_has_language(project, *language))
            (*language)->list_uses(project, uses);
    }
    return uses;
}

char *gw_listing_diff_lines(const char *before, const char *after, bool *logic)
{
    g_auto(GStrv) old = g_strsplit(before, "\n", -1);
    g_auto(GStrv) new = g_strsplit(after, "\n", -1);
    unsigned old_end = g_strv_length(old);
    unsigned new_end = g_strv_length(new);
    unsigned first = 0;

    while (first < MIN(old_end, new_end) && g_str_equal(old[first], new[first]))
        first++;
    while (first < MIN(old_end, new_end) && g_str_equal(old[old_end - 1], new[new_end - 1])) {
        old_end--;
        new_end--;
    }
    *logic = true;
    return g_strdup_printf(_("its listing differs in lines %u to %u"), first + 1,
                           MAX(new_end, first + 1));
}
