/* Opens a page of the manual in the user's browser. */
#include "editor/ui/window/private.h"

#include <glib/gi18n.h>

/* The pages lie beside a program that is not installed. */
void gw_window_open_manual(GwWindow *self, const char *page)
{
    static const char *const folders[] = {"manual", "../share/doc/gatewright/manual"};
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *home = g_path_get_dirname(program ? program : ".");

    for (unsigned i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *relative = g_strdup_printf("%s/docs/%s.html", folders[i], page);
        g_autofree char *path = g_canonicalize_filename(relative, home);
        g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);

        if (g_file_test(path, G_FILE_TEST_EXISTS)) {
            gtk_show_uri(GTK_WINDOW(self), uri, GDK_CURRENT_TIME);
            return;
        }
    }
    gw_window_toast(self,
                    _("The manual's pages are not installed. It is also in the folder docs."));
}
