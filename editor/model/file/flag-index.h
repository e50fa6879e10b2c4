/* Numbers the flags of a sheet, from 1, among those of one kind and name, as the file does. */
#pragma once

#include "editor/model/project.h"

typedef struct GwFlagIndex GwFlagIndex;

GwFlagIndex *gw_flag_index_new(const GwSheet *sheet);
void gw_flag_index_free(GwFlagIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFlagIndex, gw_flag_index_free)

/* Each gives 0 when there is no such flag. */
GwUid gw_flag_index_uid(const GwFlagIndex *index, GwNodeKind kind, GwReference end,
                        unsigned number);
unsigned gw_flag_index_number(const GwFlagIndex *index, GwUid flag);
