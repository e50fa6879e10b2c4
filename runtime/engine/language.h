/* What a textual language gives the engine, which itself knows none.
 *
 * A language's code is a section of the image, and its steps stand among those of the blocks. Each
 * step has links: the items that its code reads and writes. The folder runtime/languages/NAME/
 * defines gw_interpreter_NAME, and GW_LANGUAGES of chosen-languages.h lists the folders that a
 * build has. */
#pragma once

#include "runtime/engine/item.h"

typedef struct GwInterpreter {
    const char *name;   /* its section is GW_TAG_LANGUAGE and this */
    uint8_t step_kind;  /* in the image, from GW_STEP_LANGUAGES on; it never changes */
    uint8_t link_bytes; /* what each link of a step takes in the image */

    /* Checks its code, once the image's records and steps have been found sound. */
    bool (*verify)(const GwImage *image, GwReader code);

    /* Reads one link, and finds the output or signal that it names. False refuses the image. */
    bool (*connect)(const GwEngine *engine, GwReader *links, GwItem *item);

    /* Runs a step. Link i is read from the cell engine->operands[step->run.operand + i], so that
     * forces hold, and written to the cell engine->targets[step->run.first + i]. */
    void (*run)(GwEngine *engine, const GwStep *step, GwScan *scan);

    /* Called for each of its steps in a changed program, after blocks and signals were carried. */
    void (*carry)(GwEngine *engine, const GwStep *step, const GwEngine *old);
} GwInterpreter;

/* Those of this build, and then NULL. */
extern const GwInterpreter *const gw_interpreters[GW_INTERPRETER_COUNT + 1];

/* These give a place in gw_interpreters: GW_INTERPRETER_COUNT when the build has no such language.
 */
unsigned gw_interpreter_by_name(GwImageText name);
unsigned gw_interpreter_by_step(unsigned step_kind);

static inline GwReader gw_step_code(const GwEngine *engine, const GwStep *step)
{
    return gw_image_part(&engine->image, engine->image.code[step->language]);
}
