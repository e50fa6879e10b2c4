#include "editor/ui/service/page.h"

typedef struct GwServicePagePrivate {
    GwRtSession *session;
} GwServicePagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwServicePage, gw_service_page, ADW_TYPE_BIN)

static GwServicePagePrivate *private_of(gpointer page)
{
    return gw_service_page_get_instance_private(GW_SERVICE_PAGE(page));
}

static void gw_service_page_finalize(GObject *object)
{
    g_object_unref(private_of(object)->session);
    G_OBJECT_CLASS(gw_service_page_parent_class)->finalize(object);
}

static void gw_service_page_class_init(GwServicePageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_service_page_finalize;
    g_type_ensure(GW_TYPE_TABLE);
}

static void gw_service_page_init(GwServicePage *self)
{
}

GtkWidget *gw_service_page_new(GType type, GwRtSession *session)
{
    GwServicePage *self = g_object_new(type, NULL);

    private_of(self)->session = g_object_ref(session);
    if (GW_SERVICE_PAGE_GET_CLASS(self)->update)
        gw_follow(session, "changed", GW_SERVICE_PAGE_GET_CLASS(self)->update, self);
    return GTK_WIDGET(self);
}

GwRtSession *gw_service_page_session(gpointer page)
{
    return private_of(page)->session;
}

const GwRtState *gw_service_page_state(gpointer page)
{
    return gw_rt_session_state(gw_service_page_session(page));
}

void gw_service_page_submit(gpointer page, GwRtJob job)
{
    g_autoptr(GError) error = NULL;

    job.owner = page;
    if (!gw_rt_session_submit(gw_service_page_session(page), job, &error) && !job.background)
        gw_show_failure(page, error);
}

typedef struct Asked {
    GwRtSession *session;
    GwVariable variable;
} Asked;

static bool set_variable(GwRt *rt, GwRtJob *job, GError **error)
{
    bool first = rt->client && !rt->backed_up;

    if (!gw_rt_set(rt, &job->variable, job->text, error))
        return false;
    job->message =
        first ? g_strdup_printf(_("the earlier contents are in %s"), rt->backup) : g_strdup("");
    return true;
}

static bool on_value(gpointer data, unsigned button, const char *text, GError **error)
{
    const Asked *asked = data;
    g_autofree uint8_t *trial = g_malloc(asked->variable.size);

    return gw_variable_parse(&asked->variable, text, trial, error) &&
           gw_rt_session_submit(asked->session,
                                (GwRtJob){set_variable, .writes = true, .variable = asked->variable,
                                          .text = gw_intern(text)},
                                error);
}

void gw_service_page_ask_value(gpointer page, const GwVariable *variable, GwTable *table,
                               unsigned row)
{
    GwRtSession *session = gw_service_page_session(page);
    g_autofree char *text = gw_variable_show(variable, gw_service_page_state(page)->memory);
    GdkRectangle at = gw_table_cell_area(table, row, gw_table_column(table));

    if (gw_memory_knows(gw_service_page_state(page)->memory, gw_variable_range(variable)))
        gw_prompt_show(&(GwPrompt){variable->name,
                                   variable->comment,
                                   text,
                                   {_("_Write")},
                                   on_value,
                                   g_memdup2(&(Asked){session, *variable}, sizeof(Asked)),
                                   g_free},
                       GTK_WIDGET(table), &at);
}
