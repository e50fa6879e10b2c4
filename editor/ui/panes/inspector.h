/* The properties and help of what is selected; with nothing selected, the sheet's and project's. */
#pragma once

#include "editor/draw/board.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_INSPECTOR gw_inspector_get_type()
G_DECLARE_FINAL_TYPE(GwInspector, gw_inspector, GW, INSPECTOR, AdwBin)

GwInspector *gw_inspector_new(GwBoard *board);

/* Describes a type of block, until the selection next changes. */
void gw_inspector_show_type(GwInspector *self, const GwBlockType *type);

/* See gw_form_flush(). */
bool gw_inspector_flush(GwInspector *self);
