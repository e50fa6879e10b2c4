/* The pages of the commissioning window. Each is a pane, which that window places. */
#pragma once

#include "editor/session/io-sheet.h"
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwChannelPage, gw_channel_page, GW, CHANNEL_PAGE, GwPane)
G_DECLARE_FINAL_TYPE(GwLinePage, gw_line_page, GW, LINE_PAGE, GwPane)
G_DECLARE_FINAL_TYPE(GwAuditPage, gw_audit_page, GW, AUDIT_PAGE, GwPane)

struct _GwChannelPage {
    GwPane parent;
    GwIoSheet *sheet;
    GtkWidget *summary, *task, *end_test, *give_up;
    GwTable *table, *devices;

    /* What a prompt is asking about, which rows that come and go must not change. Interned. */
    const char *signal, *device, *terminal;
    const char *lasts, *by;
    GwCommand test;
    uint32_t program; /* that the test's address is of */
    bool has_tested;
};

/* NULL when no row is selected. */
const GwIoRow *gw_channel_page_row(GwChannelPage *self);

/* In channel-actions.c. */
extern const GwAction gw_channel_page_actions[];
