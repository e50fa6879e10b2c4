/* Reads the text by which SASI sets up a serial channel. The assembler checks it with this too. */
#pragma once

#include "library/saia/channel.h"
#include "runtime/languages/saia/code.h"

bool gw_pcd_settings_parse(GwReader text, GwPcdSettings *settings, GwTextProblem *problem);
