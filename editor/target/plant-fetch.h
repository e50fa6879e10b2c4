/* Fetches the parts of a plant view, from a station or from an engine in this process. It waits. */
#pragma once

#include "editor/target/link/client.h"
#include "editor/target/plant-view.h"

/* An engine, or else a client and the checksum of the program that is meant. */
typedef struct GwPlantSource {
    GwEngine *engine;
    GwClient *client;
    uint32_t program;
} GwPlantSource;

bool gw_fetch_panel(const GwPlantSource *source, GwPanelView *panel, GError **error);

/* An array of GwAlarmView. */
GArray *gw_fetch_alarms(const GwPlantSource *source, GError **error);

/* How far a log has been read. It begins as all zeros. */
typedef struct GwLogPlace {
    bool begun;     /* if not, whatever was fetched before is void */
    bool behind;    /* the source has more */
    uint32_t end;   /* of the log, when it was last asked */
    GwLogView last; /* once begun */
} GwLogPlace;

/* Makes one exchange, and gives an array of the GwLogView that are new. A log that no longer
 * continues from the place, as after a power cut, is begun again. */
GArray *gw_fetch_records(const GwPlantSource *source, GwLog log, GwLogPlace *place, GError **error);

/* Appends to the array until it has all that the log held when it began. */
bool gw_fetch_log(const GwPlantSource *source, GwLog log, GwLogPlace *place, GArray *records,
                  GError **error);

/* One part, on its way to a target. */
typedef struct GwPlantNews {
    GwFollow part;
    GwPanelView panel;
    GArray *entries; /* all the alarms, or more of a log */
    bool afresh;     /* they replace the log */
} GwPlantNews;

static inline GwLog gw_follow_log(GwFollow part)
{
    return part == GW_FOLLOW_HISTORY ? GW_LOG_HISTORY : GW_LOG_JOURNAL;
}

/* Whether a part that has just been fetched has more to give. */
static inline bool gw_part_is_behind(GwFollow part, const GwLogPlace places[GW_LOG_COUNT])
{
    return part <= GW_FOLLOW_HISTORY && places[gw_follow_log(part)].behind;
}

/* Of a log, it gives what one exchange carries. */
bool gw_fetch_part(const GwPlantSource *source, GwFollow part, GwLogPlace places[GW_LOG_COUNT],
                   GwPlantNews *news, GError **error);

/* For a target's subclass, which then announces the change. */
void gw_target_take_plant(GwTarget *target, const GwPlantNews *news);
void gw_target_doubt_plant(GwTarget *target);
void gw_target_forget_plant(GwTarget *target);

/* Presses keys, none of them twice; on a foreign controller, by QK. */
bool gw_client_press(GwClient *client, uint32_t program, const uint8_t *keys, size_t count,
                     GError **error);
