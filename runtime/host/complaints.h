/* Logs what is wrong with a port and its devices, without saying anything twice in a row. What is
 * wrong with the whole port is an outage too. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* The device number for what concerns the whole port. */
#define GW_WHOLE_PORT G_MAXUINT32

typedef struct GwComplaints GwComplaints;

GwComplaints *gw_complaints_new(unsigned port);
void gw_complaints_free(GwComplaints *complaints);

/* The phrase is translated. NULL says that all is well, which is logged only after a complaint. */
void gw_complain(GwComplaints *complaints, uint32_t device, const char *phrase);
