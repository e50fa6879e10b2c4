/* Values to set at given times, from a CSV of recorded inputs. */
#pragma once

#include "editor/compiler/program.h"
#include "editor/target/sim/machine.h"

typedef struct GwStimulus {
    gint64 time; /* ms */
    GwAddress address;
    GwValue value;
} GwStimulus;

/* Finds what a reference names, in the project and in the engine that runs it. */
bool gw_program_find(const GwProgram *program, const GwEngine *engine, const char *reference,
                     GwItem *item, GError **error);

/* An array of GwStimulus by rising time. Every value has been checked against the engine. */
GArray *gw_stimuli_parse(GBytes *csv, const char *name, const GwProgram *program,
                         const GwEngine *engine, GError **error);

/* Runs the engine up to a time, setting each stimulus from *next on before the scans at its time.
 */
void gw_stimuli_play(const GArray *stimuli, unsigned *next, GwEngine *engine, guint64 until);
