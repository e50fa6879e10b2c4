#include "runtime/engine/language.h"

#define DECLARE(name) extern const GwInterpreter gw_interpreter_##name;
#define LIST(name) &gw_interpreter_##name,

GW_LANGUAGES(DECLARE)

const GwInterpreter *const gw_interpreters[GW_INTERPRETER_COUNT + 1] = {GW_LANGUAGES(LIST) NULL};

unsigned gw_interpreter_by_name(GwImageText name)
{
    unsigned i = 0;

    while (gw_interpreters[i] && !gw_text_is(name, gw_interpreters[i]->name))
        i++;
    return i;
}

unsigned gw_interpreter_by_step(unsigned step_kind)
{
    unsigned i = 0;

    while (gw_interpreters[i] && gw_interpreters[i]->step_kind != step_kind)
        i++;
    return i;
}
