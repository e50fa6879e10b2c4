/* What an image needs of the runtime that is to run it: its required sections, which stand for
 * languages and features, and its types of block. By these a refusal can name its cause. */
#pragma once

#include "runtime/engine/image.h"

/* The records of an image that has not been verified. */
typedef struct GwRecords {
    GwReader reader;
    uint32_t left;
} GwRecords;

GwRecords gw_envelope_records(const GwEnvelope *envelope);
bool gw_records_next(GwRecords *records, GwRecord *record);

typedef struct GwNeed {
    uint16_t object; /* of a type of block; 0 for a section */
    GwImageText
        name; /* of the section or the type; empty for a type that the image does not name */
} GwNeed;

typedef struct GwNeeds {
    GwNeed need;

    GwReader sections, block_names;
    GwRecords records;
} GwNeeds;

/* for (GwNeeds needs = gw_needs(&envelope); gw_needs_next(&needs);) visits each need once. The
 * image need not be one that this runtime can verify. */
GwNeeds gw_needs(const GwEnvelope *envelope);
bool gw_needs_next(GwNeeds *needs);

bool gw_need_is_met(const GwNeed *need);

/* As it travels in a request, where a type of block goes without its name. */
void gw_write_need(GwWriter *writer, const GwNeed *need);
GwNeed gw_read_need(GwReader *reader);
