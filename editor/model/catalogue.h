/* Block types as people see them: names, categories and the words for their properties. */
#pragma once

#include "editor/base/error.h"
#include "library/library.h"
#include "library/pins.h"

/* Fails if this build lacks the family, naming the block or file that uses it. */
bool gw_catalogue_check_family(const char *family, const char *user, GError **error);

/* The error names the part that this build lacks, or else the nearest type. */
const GwBlockType *gw_catalogue_find(const char *name, GError **error);
bool gw_type_check_size(const GwBlockType *type, int size, GError **error);

/* The name without its family. */
const char *gw_type_short_name(const GwBlockType *type);

/* Translated. */
const char *gw_category_title(GwCategory category);
const char *gw_basis_title(GwBasis basis);
char *gw_slot_title(const GwSlot *slot);

/* The fixed words of `gwctl blocks`. */
const char *gw_basis_name(GwBasis basis);
const char *gw_role_letter(GwRole role);
const char *gw_slot_datatype(const GwBlockType *type, const GwSlot *slot);

/* GW_FORMAT_NATURAL for a word that is no datatype. */
GwFormat gw_format_by_name(const char *name);

/* All the slots of an instance, priorita and rychlost too: parameters, inputs, then outputs. */
GArray *gw_type_slots(const GwBlockType *type, unsigned size);

/* GwFault bits in words, translated; NULL for none. */
char *gw_faults_describe(unsigned faults);
