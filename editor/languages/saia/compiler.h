/* What the compiler keeps of a SAIA program for its view. */
#pragma once

#include "editor/compiler/program.h"
#include "editor/languages/saia/assembler/assembly.h"

typedef struct GwSaiaProgram {
    GwAssembly *assembly;
    uint16_t cpu; /* the instance number of its saia.PCD */
} GwSaiaProgram;

/* NULL for a program with no SAIA listing. */
const GwSaiaProgram *gw_saia_program(const GwProgram *program);
