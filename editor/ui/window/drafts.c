/* Offers the work that an editor left unsaved when it crashed. */
#include "editor/draw/layout/layout.h"
#include "editor/ui/window/private.h"

/* The draft becomes an edit of the saved file, so Undo shows what was saved. */
static void recover(GwWindow *self, const GwOrphan *orphan)
{
    g_autoptr(GwProject) saved = orphan->saved ? gw_layout_parse(orphan->saved, "", NULL) : NULL;
    g_autoptr(GwProject) empty = gw_project_new();
    GwWindow *home = saved ? gw_window_showing(self, orphan->path) : NULL;

    if (!home)
        home = gw_window_adopt(self, saved ? saved : empty, saved ? orphan->saved : NULL,
                               saved ? orphan->path : NULL);
    gw_document_commit(home->document, orphan->project, _("Recover Draft"));
    if (gw_draft_flush(home->draft))
        gw_orphan_delete(orphan);
}

static void free_orphans(gpointer orphans)
{
    g_list_free_full(orphans, (GDestroyNotify)gw_orphan_free);
}

static void on_answered(GwWindow *self, const char *response, GObject *dialog)
{
    GList *orphans = g_object_steal_data(dialog, "orphans");

    for (GList *each = orphans; each; each = each->next) {
        if (g_str_equal(response, "recover"))
            recover(self, each->data);
        else if (g_str_equal(response, "discard"))
            gw_orphan_delete(each->data);
    }
    free_orphans(orphans);
}

void gw_window_offer_drafts(GwWindow *self)
{
    GList *orphans = gw_orphans_find();

    if (!orphans)
        return;

    g_autoptr(GString) body = g_string_new(_("Gatewright ended before this was saved:"));
    for (GList *each = orphans; each; each = each->next) {
        const GwOrphan *orphan = each->data;
        const char *name = orphan->project->name;
        g_autofree char *file = orphan->path ? g_filename_display_basename(orphan->path) : NULL;
        g_autofree char *written = g_date_time_format(orphan->written, "%F %R");

        g_string_append_printf(body, "\n%s, %s",
                               file            ? file
                               : name && *name ? name
                                               : _("Untitled"),
                               written);
    }

    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(self), _("Recover Unsaved Work?"), body->str));
    gtk_window_set_title(GTK_WINDOW(dialog), _("Recover Unsaved Work?"));
    adw_message_dialog_add_responses(dialog, "close", _("_Later"), "discard", _("_Discard"),
                                     "recover", _("_Recover"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "recover");
    g_object_set_data_full(G_OBJECT(dialog), "orphans", orphans, free_orphans);
    gw_follow(dialog, "response", on_answered, self);
    gw_dialog_present(dialog);
}
