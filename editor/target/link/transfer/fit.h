/* Finds out whether a station can run an image, before any of it is sent. */
#pragma once

#include "editor/target/link/client.h"

/* An image that is damaged lacks nothing here; the station will refuse it. */
bool gw_client_ask_fit(GwClient *client, GBytes *image, GwFit *fit, GError **error);

/* Fails, naming what the station lacks, unless that is nothing. */
bool gw_fit_check(GwClient *client, const GwFit *fit, GError **error);

/* The image in the form that the station is to get. */
GBytes *gw_fit_image(const GwFit *fit, GBytes *image);

/* The first release's firmware has no blocks of field buses, and does not say which block it
 * refused. This adds those of the image to the error. */
void gw_fit_blame_bus_blocks(GBytes *image, GError **error);
