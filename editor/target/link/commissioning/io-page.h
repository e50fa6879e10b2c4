/* All that a station knows of its channels and devices, as `gwctl io` and the editor show it. */
#pragma once

#include "editor/target/link/survey.h"

typedef struct GwIoPage {
    uint32_t program;
    GArray *channels; /* of GwChannelState, with their details */
    GArray *devices;  /* of GwDeviceReport */
    GArray *forces;   /* of GwForced */
} GwIoPage;

/* An earlier page, which may be NULL, spares the link the names. It goes by client->report. */
GwIoPage *gw_client_read_io(GwClient *client, const GwIoPage *earlier, GError **error);

GwIoPage *gw_io_page_ref(GwIoPage *page);
void gw_io_page_unref(GwIoPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwIoPage, gw_io_page_unref)

/* The counts of a device, or NULL. */
const GwDeviceReport *gw_io_page_device(const GwIoPage *page, int port, uint32_t address);

/* The channel of a signal, if the station has it on the channel that the signal names; or NULL. */
const GwChannelState *gw_io_page_find(const GwIoPage *page, const GwSignal *signal);

/* Translated and never freed: who has forced the channel, or that it is being tested; or NULL. */
const char *gw_io_page_override(const GwIoPage *page, const GwChannelState *channel);

/* Whether one of the page's channels reads otherwise than on the page before. */
bool gw_io_page_has_changed(const GwIoPage *before, const GwIoPage *page,
                            const GwChannelState *channel);

/* Refuses what a station would refuse to test whether it runs or not, before anyone confirms it. */
bool gw_channel_check_testable(const GwChannelState *channel, GError **error);

/* Sets an input's offset in the project, so that its raw number on the page gives the reference. */
bool gw_io_page_calibrate(const GwIoPage *page, GwProject *project, const char *signal,
                          const char *reference, GError **error);
