/* The pages of the service tool, and the base type through which each reaches the RT session. */
#pragma once

#include "editor/service/variable.h"
#include "editor/session/rt-session.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/table.h"

#define GW_TYPE_SERVICE_PAGE gw_service_page_get_type()
G_DECLARE_DERIVABLE_TYPE(GwServicePage, gw_service_page, GW, SERVICE_PAGE, AdwBin)

struct _GwServicePageClass {
    AdwBinClass parent;

    /* Optional. The session's state has changed. */
    void (*update)(GwServicePage *page);
};

#define GW_TYPE_MEMORY_PAGE gw_memory_page_get_type()
G_DECLARE_FINAL_TYPE(GwMemoryPage, gw_memory_page, GW, MEMORY_PAGE, GwServicePage)

#define GW_TYPE_GRID_PAGE gw_grid_page_get_type()
G_DECLARE_FINAL_TYPE(GwGridPage, gw_grid_page, GW, GRID_PAGE, GwServicePage)

#define GW_TYPE_POINTS_PAGE gw_points_page_get_type()
G_DECLARE_FINAL_TYPE(GwPointsPage, gw_points_page, GW, POINTS_PAGE, GwServicePage)

#define GW_TYPE_KEYPAD_PAGE gw_keypad_page_get_type()
G_DECLARE_FINAL_TYPE(GwKeypadPage, gw_keypad_page, GW, KEYPAD_PAGE, GwServicePage)

#define GW_TYPE_CONSOLE_PAGE gw_console_page_get_type()
G_DECLARE_FINAL_TYPE(GwConsolePage, gw_console_page, GW, CONSOLE_PAGE, GwServicePage)

#define GW_TYPE_BACKUP_PAGE gw_backup_page_get_type()
G_DECLARE_FINAL_TYPE(GwBackupPage, gw_backup_page, GW, BACKUP_PAGE, GwServicePage)

GtkWidget *gw_service_page_new(GType type, GwRtSession *session);

/* From here on, `page` is a page of any type. It has no session yet in its init function. */
GwRtSession *gw_service_page_session(gpointer page);
const GwRtState *gw_service_page_state(gpointer page);

/* Submits a job with the page as its owner, and shows a refusal. */
void gw_service_page_submit(gpointer page, GwRtJob job);

/* Asks for a variable's new value, at the chosen cell of a row, and writes it. */
void gw_service_page_ask_value(gpointer page, const GwVariable *variable, GwTable *table,
                               unsigned row);
