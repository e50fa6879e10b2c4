/* What the panel calls things. A label is a text value, which may fill all its 32 bytes. */
#pragma once

#include "library/common/panel/log.h"
#include "runtime/engine/engine.h"

/* A block's Text_line_0 or, failing that, its name; in an image without names, its key. */
GwValue gw_block_label(const GwEngine *engine, const GwInstance *instance);

/* Empty when the record's source has been deleted. */
GwValue gw_record_label(const GwEngine *engine, const GwLogRecord *record);
