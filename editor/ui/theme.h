/* The colours to draw in, as the desktop or the user has chosen. */
#pragma once

#include "editor/draw/paint/pen.h"

#include <adwaita.h>

static inline GwTheme gw_current_theme(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default()) ? GW_THEME_DARK
                                                                       : GW_THEME_LIGHT;
}
