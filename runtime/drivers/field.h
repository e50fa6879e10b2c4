/* gwstation's field ports, each with its driver and thread. */
#pragma once

#include "runtime/station/station.h"

#include <glib.h>

typedef struct GwField GwField;

/* Each of `ports`, which may be NULL, is NUMBER=KIND:DEVICE[,KEY=VALUE...]. No device is touched.
 */
GwField *gw_field_new(char **ports, GError **error);
void gw_field_free(GwField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwField, gw_field_free)

void gw_field_start(GwField *field, GwStation *station);
/* Warns, once for each program, of the ports that it needs and that were not given. */
void gw_field_tend(GwField *field);
/* Sets the outputs to their safe values, and ends the threads. */
void gw_field_end(GwField *field);
