/* Reads and sets an RT station's points by their names, such as i7, P1, a3, C2 and R9. It blocks.
 */
#pragma once

#include "editor/target/link/client.h"

typedef struct GwPointValue {
    GwBasePoint point;
    double value; /* NAN for a command that the station does not show */
} GwPointValue;

/* In any letter case. "R1-8" is eight of them. */
bool gw_rt_points_parse(const char *text, GArray *points, GError **error);
/* "P1=1" or "R9=60". */
bool gw_point_setting_parse(const char *text, GArray *points, GError **error);
char *gw_point_name(GwBasePoint point);
char *gw_point_format(const GwPointValue *point);

/* These take arrays of GwPointValue. */
bool gw_rt_points_read(GwClient *client, GArray *points, GError **error);
/* Commands go by octets, so the others of an octet must be given too, or be readable. */
bool gw_rt_points_write(GwClient *client, const GArray *points, GError **error);
/* Whole octets, likewise. */
bool gw_counters_reset(GwClient *client, const GArray *points, GError **error);

/* Gives the station's own modem a command, and returns its answer. */
char *gw_rt_ask_modem(GwClient *client, unsigned channel, const char *command, GError **error);

/* One line for an active report, such as "H: i2 i5 P1 a1=1187". */
char *gw_report_describe(const GwBaseChain *chain);
