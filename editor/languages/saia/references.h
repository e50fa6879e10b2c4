/* SAIA's instruction list as the model sees it. */
#pragma once

#include "editor/model/language.h"

extern const GwLanguage gw_saia_language;
