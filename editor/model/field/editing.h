/* Edits ports, devices and terminals, in a project that nobody else holds yet. Signals follow their
 * terminals. After a failure the project may be half changed: drop it. */
#pragma once

#include "editor/model/edit/selection.h"
#include "editor/model/field/devices.h"

/* A number of GW_ABSENT takes the lowest free one. These three give the new element's uid, or 0. */
GwUid gw_field_add_port(GwProject *project, GwBusPort port, GError **error);

/* What a new device is to have. What is left out is chosen, and a port that is missing is added. */
typedef struct GwDeviceWish {
    const char *name;
    int port, address; /* or GW_ABSENT */
} GwDeviceWish;

GwUid gw_field_add_device(GwProject *project, const GwProject *template, GwDeviceWish wish,
                          GError **error);

/* A terminal that follows the device's last, or a set-up register, for the user to fill in. */
GwUid gw_field_add_terminal(GwProject *project, GwUid uid, GError **error);
GwUid gw_field_add_setup(GwProject *project, GwUid device, const char *place, const char *value,
                         GError **error);

/* For gw_property_set(): replaces an element by a changed copy, which has the same uid. */
bool gw_field_replace(GwProject *project, GwElementKind kind, const void *changed, GError **error);

/* For gw_edit_delete(): adds what goes with the selected devices. Their signals keep their
 * channels. */
void gw_field_select_parts(const GwProject *project, const GwSelection *selection,
                           GwSelection *parts);
