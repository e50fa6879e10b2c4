/* A signal's channel, scale and filter, from the text that the project holds. */
#pragma once

#include "editor/model/project.h"
#include "runtime/terminals/binding.h"

static inline bool gw_signal_is_bound(const GwSignal *signal)
{
    return signal->input || signal->output;
}

bool gw_channel_check(const char *text, bool output, GError **error);

/* All but the quality, which needs the other signals. The signal must be bound. */
bool gw_signal_binding(const GwSignal *signal, GwBinding *binding, GError **error);
