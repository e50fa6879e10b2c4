/* Why a value is bad, in words: for gwctl, the editor and the station's log alike. The texts are
 * translated, and have no capital or full stop. */
#pragma once

#include "runtime/station/points.h"

/* As much as the quality alone says. NULL for a good one. */
const char *gw_quality_text(GwQuality quality);

/* Such as "unit 3 does not answer"; NULL for a channel that is good. It uses the channel's quality,
 * direction, code, raw number and valid range, and its site's port, device and bus name. */
char *gw_channel_reason(const GwChannelInfo *channel);

/* A raw number, with no more digits than it needs, in any locale. */
char *gw_raw_format(double raw);
