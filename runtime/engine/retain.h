/* What survives a restart, as bytes: tuned settings, retained signals, the outputs and state of
 * blocks that retain, and shared areas. docs/internals/image.md gives the format.
 *
 * The bytes name everything by object and key, so they can be restored into any later program, by
 * the rules in carry.h. They carry no checksum: that is the store's job. */
#pragma once

#include "runtime/engine/engine.h"

typedef void GwRetainSink(void *context, const void *bytes, size_t length);

/* Hands the bytes to the sink in small pieces and returns their length. The sink may be NULL. */
size_t gw_retain_save(const GwEngine *engine, GwRetainSink *sink, void *context);

/* Restores into a freshly loaded engine. Malformed bytes change nothing. */
GwStatus gw_retain_restore(GwEngine *engine, const void *bytes, size_t length);
