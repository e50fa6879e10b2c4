/* The point-to-point check of a plant's wiring: what there is to check, and what has been. */
#pragma once

#include "editor/model/field/devices.h"

typedef enum GwVerdict {
    GW_VERDICT_OPEN,
    GW_VERDICT_PASSED,
    GW_VERDICT_FAILED,
    GW_VERDICT_VOID, /* it was ticked on another channel, or with other settings */
} GwVerdict;

/* A line of the checkout sheet: a signal that has a channel, or a device's cable. */
typedef struct GwCheck {
    const GwSignal *signal; /* NULL for a cable */
    const GwDevice *device; /* NULL for a signal that is on no terminal */
    const GwDeviceTerminal *terminal;
    const char *channel;
    const GwTick *tick; /* or NULL */
    GwVerdict verdict;
} GwCheck;

/* An array of GwCheck: each device's signals and then its cable, and at the end the other signals.
 * It is good until the project is edited. */
GArray *gw_checkout_new(const GwProject *project);

unsigned gw_checkout_count(const GArray *checks, GwVerdict verdict);

/* Translated and never freed: where to go, such as "Sensors AI1", and what to do there. */
const char *gw_check_place(const GwCheck *check);
const char *gw_check_task(const GwCheck *check);

/* Translated; empty for an open one. */
const char *gw_verdict_title(GwVerdict verdict);

bool gw_project_has_channels(const GwProject *project);

/* Translated and never freed: what to tell the user after a calibration. */
const char *gw_calibration_text(const GwSignal *signal);

/* These change a project that nobody else holds yet. */

/* Takes the tick's signal or device, `by`, `failed` and remark, and adds the channel and the time.
 * It replaces an earlier tick. Without `by` it only removes that. */
bool gw_checkout_tick(GwProject *project, GwTick tick, GError **error);

/* Sets an input's offset so that the raw number gives the reference value. */
bool gw_checkout_calibrate(GwProject *project, const char *signal, double raw, double reference,
                           GError **error);
