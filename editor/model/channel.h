/* A signal's channel, scale and filter, from the text that the project holds. */
#pragma once

#include "editor/model/project.h"
#include "runtime/terminals/binding.h"

static inline bool gw_signal_is_bound(const GwSignal *signal)
{
    return signal->input || signal->output;
}

/* NULL when it has none. */
static inline const char *gw_signal_channel(const GwSignal *signal)
{
    return signal->output ? signal->output : signal->input;
}

/* Whether `safe` says that it is meant to keep its value. For a text, "hold" is a value. */
bool gw_signal_holds(const GwSignal *signal);

/* The text of its safe value; NULL when it has none, or holds. */
static inline const char *gw_signal_safe(const GwSignal *signal)
{
    return gw_signal_holds(signal) ? NULL : signal->safe;
}

/* Whether the text may be the signal's `safe`. The value is left alone for "hold". */
bool gw_safe_parse(GwType type, const char *text, GwValue *value, GError **error);

bool gw_channel_check(const char *text, bool output, GError **error);

/* However they are spelt. */
bool gw_channels_are_same(const char *a, const char *b);

/* All but the quality, which needs the other signals, and the defaults for `valid` and `faults`,
 * which a station adds. The signal must be bound. */
bool gw_signal_binding(const GwSignal *signal, GwBinding *binding, GError **error);
