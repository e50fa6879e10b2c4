/* A running program's alarms, with buttons to acknowledge them: in the editor and in operator mode.
 *
 *   chosen (GwUid)   the block behind an alarm whose row was activated */
#pragma once

#include "editor/session/session.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_ALARM_LIST gw_alarm_list_get_type()
G_DECLARE_FINAL_TYPE(GwAlarmList, gw_alarm_list, GW, ALARM_LIST, AdwBin)

/* Once, before it is shown. */
void gw_alarm_list_set_session(GwAlarmList *self, GwSession *session);

/* Acknowledging is allowed at first. */
void gw_alarm_list_allow(GwAlarmList *self, bool acknowledging);
