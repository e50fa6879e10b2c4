#include "editor/compiler/settings.h"

#include "editor/base/literal.h"
#include "editor/model/catalogue.h"
#include "editor/model/dry-run.h"
#include "editor/model/plain/jobs.h"

#include <glib/gi18n.h>

static bool is_wired(GHashTable *written, const GwNode *block, const GwSlot *slot)
{
    char name[GW_PIN_NAME_SIZE];

    return g_hash_table_contains(
               written, gw_intern_printf("%s.%s", block->name, gw_slot_name(slot, name))) ||
           g_hash_table_contains(written, gw_intern_printf("%s.#%u", block->name, slot->item));
}

static void review_open_input(const GwNode *block, const GwSlot *slot, GwDiagnostics *diagnostics)
{
    char name[GW_PIN_NAME_SIZE];
    const char *preset;

    if (slot->pin->flags & GW_PIN_REQUIRED) {
        gw_report_warning(diagnostics, block->origin,
                          _("block '%s': the input '%s' is open; wire it or set a value"),
                          block->name, gw_slot_name(slot, name));
    } else if (gw_job_has_operand(gw_job_of(block->type), slot, &preset)) {
        g_autofree char *initial = gw_pin_format_initial(slot->pin);

        gw_report_warning(
            diagnostics, block->origin,
            _("block '%s': the input '%s' is open, so it is %s; wire it or set a value"),
            block->name, gw_slot_name(slot, name), initial);
    }
}

/* The faults that the block has whatever its wires bring, as far as a few trials tell. The first
 * trial leaves the wired inputs at their defaults. */
static unsigned find_sure_faults(const GwNode *block, const GArray *wired)
{
    static const double trials[] = {0, 1, -1, 50, 30000, -30000};
    g_autoptr(GwDryRun) run = gw_dry_run_new(block);

    if (!run)
        return 0;
    GW_EACH (const GwSlot, slot, wired)
        gw_dry_run_set(run, slot, slot->pin->initial);

    unsigned faults = gw_dry_run_scan(run, 0);
    for (unsigned i = 0; faults && i < G_N_ELEMENTS(trials); i++) {
        GW_EACH (const GwSlot, slot, wired)
            gw_dry_run_set(run, slot, trials[i]);
        faults &= gw_dry_run_scan(run, 0);
    }
    return faults;
}

void gw_review_settings(const GwNode *block, GHashTable *written, GwDiagnostics *diagnostics)
{
    g_autoptr(GArray) wired = gw_array_new(GwSlot);
    bool is_known = true;

    for (GwSlots s = gw_slots(block->type, block->size); gw_slots_next(&s);) {
        if (s.slot.role != GW_INPUT)
            continue;
        if (!is_wired(written, block, &s.slot)) {
            if (!gw_node_setting(block, &s.slot))
                review_open_input(block, &s.slot, diagnostics);
        } else if (s.slot.pin->type == GW_TEXT) {
            is_known = false;
        } else {
            gw_array_add(wired, &s.slot);
        }
    }

    g_autofree char *faults = is_known && block->settings->len > 0
                                  ? gw_faults_describe(find_sure_faults(block, wired))
                                  : NULL;
    if (faults)
        gw_report_warning(diagnostics, block->origin,
                          _("block '%s': with these settings it will always fault (%s); its help "
                            "says what it accepts"),
                          block->name, faults);
}
