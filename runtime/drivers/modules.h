/* The outputs that blocks send to I/O modules, under the terminals' contract.
 *
 * This is for such blocks what tap.h is for signals: the driver sends what it is given and notes
 * each outcome, and decides nothing about what may be sent. A module's safe values are what its
 * block makes of safe inputs: the `safe` of the signal that is wired to each, or else 0. */
#pragma once

#include "runtime/drivers/driver.h"

enum { GW_MODULE_VALUES = 24 };

/* Values that lie side by side in one area of a device. The driver chooses their unit. */
typedef struct GwModuleOutputs {
    uint32_t device, area, first, count;
    uint32_t refresh_ms; /* for the driver */
    uint16_t values[GW_MODULE_VALUES];
} GwModuleOutputs;

typedef struct GwModule {
    GwModuleOutputs outputs;
    GwAddress block;   /* instance 0 when none drives it any more, and it is owed its safe values */
    uint64_t notes[1]; /* the driver's own; zeros for a new one */

    /* The rest is for modules.c. */
    GwModuleState state;
    uint16_t safe[GW_MODULE_VALUES];
    bool offered, seen;
} GwModule;

typedef struct GwModuleBlocks {
    /* Ends with 0. The state of each begins with a uint32_t that its step sets to 1. It is set to 0
     * here whenever what the block last computed may no longer be sent. */
    const unsigned *objects;
    /* Reads a block's state, which for `safe` has been made from safe inputs. False when it drives
     * no outputs on this port. */
    bool (*read)(void *driver, unsigned object, const void *state, bool safe,
                 GwModuleOutputs *outputs);
} GwModuleBlocks;

typedef struct GwModules GwModules;

GwModules *gw_modules_new(GwFieldPort *port, const GwModuleBlocks *blocks, void *driver);
void gw_modules_free(GwModules *modules);

/* Takes the outputs afresh, soon after a gw_port_sync(). The visit is NULL where none was to be
 * had. Pointers to modules are good until this is called again. */
void gw_modules_follow(GwModules *modules, const GwVisit *visit);

/* Those that have something to send: `for (GwModule *m = NULL; gw_modules_next(modules, &m);)`. */
bool gw_modules_next(const GwModules *modules, GwModule **module);

/* Safe values that have not been tried yet. Send them before all else, and to devices that answer
 * before those that did not. */
static inline bool gw_module_is_urgent(const GwModule *module)
{
    return module->state.delivery == GW_DELIVERY_PENDING;
}

/* Safe values that have not arrived, whether tried or not. */
static inline bool gw_module_is_owed(const GwModule *module)
{
    return gw_module_is_urgent(module) || module->state.delivery == GW_DELIVERY_FAILED;
}

/* The outcome of sending `outputs` as they are now: GW_QUALITY_GOOD once the device confirms. */
void gw_module_note(GwModule *module, GwQuality outcome, uint32_t code);

/* Tells the station of the outcomes. */
void gw_modules_report(GwModules *modules);
