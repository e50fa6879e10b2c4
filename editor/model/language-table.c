/* The languages of this build. The table has a file to itself so that a test can link its own. */
#include "chosen-languages.h"
#include "editor/model/language.h"

#define DECLARE(name) extern const GwLanguage gw_##name##_language;
#define LIST(name) &gw_##name##_language,

GW_LANGUAGES(DECLARE)

const GwLanguage *const gw_languages[] = {GW_LANGUAGES(LIST) NULL};
