/* The thread behind a GwRemote: stays connected, polls, and works through jobs in order. All that
 * it learns goes out as news, and it touches nothing of the remote's. */
#pragma once

#include "editor/target/plant-fetch.h"

typedef struct GwPoller GwPoller;

typedef enum GwNewsKind {
    GW_NEWS_STATE,    /* settings, foreign and report; forces, faults and troubles, if changed */
    GW_NEWS_LOST,     /* error */
    GW_NEWS_SAMPLES,  /* read under the state that was told last */
    GW_NEWS_PLANT,    /* plant, likewise */
    GW_NEWS_OBEYED,   /* command */
    GW_NEWS_FAILED,   /* error, of a command */
    GW_NEWS_LEVEL,    /* level, after a login */
    GW_NEWS_PROGRESS, /* fraction */
    GW_NEWS_FRAME,    /* sent, bytes */
    GW_NEWS_DONE,     /* task and errand, and error or result */
} GwNewsKind;

typedef struct GwNews {
    GwNewsKind kind;
    GwLinkSettings settings;
    bool foreign, sent;
    GwStationReport report;
    GArray *forces, *faults, *troubles, *samples;
    GwCommand command;
    GwPlantNews plant;
    double fraction;
    unsigned level;
    GBytes *bytes;
    GError *error;
    GTask *task;
    const GwErrand *errand;
    void *result;
} GwNews;

/* Frees what the news holds. */
void gw_news_clear(GwNews *news);

/* Called in the poller's thread, and takes over what the news holds. */
typedef void GwNewsCourier(void *data, const GwNews *news);

/* `free_data` is called in the thread, as it ends. */
GwPoller *gw_poller_start(const GwLinkSettings *settings, GwNewsCourier *courier, void *data,
                          GDestroyNotify free_data);

/* Returns at once. The thread carries out the commands that it has, closes the link and ends. */
void gw_poller_dismiss(GwPoller *poller);

void gw_poller_set_logging(GwPoller *poller, bool on);
void gw_poller_watch(GwPoller *poller, GArray *probes);
void gw_poller_follow(GwPoller *poller, unsigned parts);
void gw_poller_command(GwPoller *poller, uint32_t program, const GwCommand *command);
void gw_poller_apply(GwPoller *poller, uint32_t program, GArray *ingredients);

/* Takes over the task, whose data is the errand's. */
void gw_poller_run(GwPoller *poller, const GwErrand *errand, GTask *task);
