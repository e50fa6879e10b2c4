#include "editor/model/listing.h"

#include "editor/model/edit/names.h"
#include "editor/model/language.h"

unsigned gw_project_add_used_signals(GwProject *project, const GArray *signals)
{
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    g_autoptr(GwNames) numbers = gw_names_new(project);
    unsigned before = project->signals->len;

    GW_EACH (const GwSignal, signal, project->signals)
        g_hash_table_add(names, (gpointer)signal->name);
    GW_EACH (const GwUsedSignal, used, signals) {
        GwSignal signal = gw_signal_new(used->signal, used->type);

        signal.comment = used->comment;
        signal.retain = used->retain;
        if (!g_hash_table_contains(names, used->signal)) {
            gw_names_admit_signal(numbers, &signal);
            g_array_append_val(gw_project_edit_signals(project), signal);
        }
    }
    return project->signals->len - before;
}

char *gw_listing_clean(char *text)
{
    char *out = text;

    for (const char *in = text; *in; in++) {
        if (in[0] != '\r' || in[1] != '\n')
            *out++ = *in == '\r'                                          ? '\n'
                     : g_ascii_iscntrl(*in) && *in != '\n' && *in != '\t' ? ' '
                                                                          : *in;
    }
    *out = '\0';
    return text;
}

unsigned gw_sheet_language_index(const GwSheet *sheet)
{
    unsigned index = 0;

    while (gw_languages[index] && !gw_sheet_is_in(sheet, gw_languages[index]))
        index++;
    return index;
}
