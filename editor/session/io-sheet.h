/* The I/O page of the editor: the project's checkout beside what the station says of each channel.
 *
 *   updated () */
#pragma once

#include "editor/model/field/checkout.h"
#include "editor/session/session.h"
#include "editor/target/link/commissioning/io-page.h"

#define GW_TYPE_IO_SHEET gw_io_sheet_get_type()
G_DECLARE_FINAL_TYPE(GwIoSheet, gw_io_sheet, GW, IO_SHEET, GObject)

typedef struct GwIoRow {
    GwCheck check;                 /* only its channel, for one that the project lacks */
    const GwChannelState *channel; /* NULL for a cable, and for what the station lacks */
    double low, high;              /* of its good values since the ranges were reset; or NAN */
} GwIoRow;

/* It asks the station only while it is active. */
GwIoSheet *gw_io_sheet_new(GwSession *session);
void gw_io_sheet_set_active(GwIoSheet *self, bool active);

/* Of GwIoRow. They are good until the next update. */
const GArray *gw_io_sheet_rows(GwIoSheet *self);

/* The latest, or NULL. */
const GwIoPage *gw_io_sheet_page(GwIoSheet *self);

/* Why the page is missing or old, translated; NULL while it is fresh. */
const char *gw_io_sheet_trouble(GwIoSheet *self);

void gw_io_sheet_reset_ranges(GwIoSheet *self);

/* Translated and never freed: what is wrong with the row, or what overrides it; or NULL. */
const char *gw_io_row_remark(GwIoSheet *self, const GwIoRow *row, bool *is_bad);
