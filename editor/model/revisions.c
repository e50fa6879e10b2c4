#include "editor/model/revisions.h"

enum { FIELDS = 4 };

char *gw_revisions_format(const GArray *revisions)
{
    GString *text = g_string_new(NULL);

    GW_EACH (const GwRevision, revision, revisions) {
        const char *fields[FIELDS] = {revision->number, revision->date, revision->author,
                                      revision->change};
        unsigned count = FIELDS;

        while (count > 1 && !fields[count - 1])
            count--;
        g_string_append(text, text->len ? "\n" : "");
        for (unsigned i = 0; i < count; i++) {
            g_autofree char *line = g_strdelimit(g_strdup(fields[i] ? fields[i] : ""), "\n", ' ');
            g_string_append_printf(text, "%s%s", i ? "; " : "", line);
        }
    }
    return g_string_free(text, FALSE);
}

void gw_project_set_revisions(GwProject *project, const char *text)
{
    g_autoptr(GArray) shared = project->revisions;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    project->revisions = gw_array_new(GwRevision);
    for (GStrv line = lines; *line; line++) {
        g_auto(GStrv) typed = g_strsplit(g_strstrip(*line), ";", FIELDS);
        const char *fields[FIELDS] = {gw_intern("")};
        GwOrigin origin = gw_origin_new();

        for (unsigned i = 0; typed[i]; i++)
            fields[i] = *g_strstrip(typed[i]) ? gw_intern(typed[i]) : fields[i];
        GW_EACH (const GwRevision, old, shared)
            origin.remark = old->number == fields[0] ? old->origin.remark : origin.remark;
        if (*typed)
            gw_array_add(project->revisions,
                         &(GwRevision){origin, fields[0], fields[1], fields[2], fields[3]});
    }
}
