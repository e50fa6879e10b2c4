/* Writes settings, all or none, and makes them durable before anyone is told. */
#include "runtime/engine/calls.h"
#include "runtime/engine/signals.h"
#include "runtime/station/private.h"

bool gw_station_trusts(const GwStation *station, const GwCaller *caller)
{
    return caller->rights == GW_RIGHTS_ALL ||
           (caller->rights == GW_RIGHTS_UNLESS_KEYED && !station->options.key);
}

GwStatus gw_station_admit(const GwStation *station, const GwCaller *caller, GwAddress address,
                          GwItem *item)
{
    GwStatus status = gw_item_find(station->engine, address, item);

    if (status == GW_OK && !gw_station_trusts(station, caller) && !gw_item_is_public(item))
        return GW_DENIED;
    return status;
}

/* Writes of either form: whole values, or the words that PROMOS carries. */
typedef struct Batch {
    GwStation *station;
    const GwCaller *caller;
    GwPointWrite *values;
    GwWordWrite *words;
    size_t count;
    bool of_words;
} Batch;

/* A text that has a syntax can be judged only with all its new words in place. */
static GwValue whole_text(const Batch *batch, const GwItem *text)
{
    const GwEngine *engine = batch->station->engine;
    GwValue value = gw_value_load(GW_TEXT, &engine->cells[text->cell]);
    GwItem item;

    for (size_t i = 0; text->slot.pin->check && i < batch->count; i++) {
        if (gw_item_find(engine, batch->words[i].address, &item) == GW_OK &&
            item.cell == text->cell)
            gw_text_set_word(&value, item.word, batch->words[i].data);
    }
    return value;
}

/* Leaves the cell's new content in the write. */
static GwStatus check_word(const Batch *batch, const GwItem *item, GwWordWrite *write)
{
    const GwPin *pin = item->slot.pin;
    GwValue value;

    if (pin->type == GW_TEXT && (write->type == GW_TEXT || write->type == GW_WORD_QQ)) {
        value = whole_text(batch, item);
        gw_text_set_word(&value, item->word, write->data);
    } else if (write->type == GW_WORD_QQ) {
        value = gw_value_from_qq(gw_pin_format(pin), write->data);
    } else if (write->type == GW_BOOL || write->type == GW_INT || write->type == GW_REAL) {
        value = gw_value_load(write->type, &(GwCell){.u = write->data});
    } else {
        return GW_WRONG_TYPE;
    }

    GwStatus status = gw_item_check(batch->station->engine, item, &value);
    if (status == GW_OK)
        write->data = value.cells[item->word].u;
    return status;
}

static GwAddress address_at(const Batch *batch, size_t i)
{
    return batch->of_words ? batch->words[i].address : batch->values[i].address;
}

static GwStatus check(const Batch *batch, size_t i)
{
    GwItem item;
    GwStatus status = gw_station_admit(batch->station, batch->caller, address_at(batch, i), &item);

    if (status != GW_OK)
        return status;
    return batch->of_words ? check_word(batch, &item, &batch->words[i])
                           : gw_item_check(batch->station->engine, &item, &batch->values[i].value);
}

/* Before the exchanges, or before they are undone. The words of one text make one entry. */
static void audit(const Batch *batch)
{
    const GwEngine *engine = batch->station->engine;
    GwItem item;
    GwItem next;

    for (size_t i = 0; gw_station_audits(batch->station) && i < batch->count;) {
        if (gw_item_find(engine, address_at(batch, i), &item) != GW_OK)
            return;

        GwValue value = batch->of_words
                            ? gw_value_load(item.slot.pin->type, &engine->cells[item.cell])
                            : batch->values[i++].value;
        while (batch->of_words && i < batch->count &&
               gw_item_find(engine, address_at(batch, i), &next) == GW_OK && next.cell == item.cell)
            value.cells[next.word].u = batch->words[i++].data;
        gw_audit_write(batch->station, batch->caller, &item, &value);
    }
}

/* Returns whether they differed. */
static bool swap(GwCell *cell, uint32_t *data)
{
    uint32_t old = cell->u;

    cell->u = *data;
    *data = old;
    return cell->u != old;
}

/* Exchanges the write's data with the item's, so a second call undoes the first. Returns whether
 * the store may lack the new value: a supervisor that repeats itself must not wear the flash. */
static bool exchange(const Batch *batch, size_t i)
{
    GwEngine *engine = batch->station->engine;
    bool changed = false;
    GwItem item;

    if (gw_item_find(engine, address_at(batch, i), &item) != GW_OK)
        return false;

    if (item.record.object == GW_OBJECT_SIGNAL) {
        gw_station_lock_terminals(batch->station);
        gw_terminals_note_write(&batch->station->terminals, item.record.instance);
        gw_station_unlock_terminals(batch->station);
    }

    GwCell *cells = &engine->cells[item.cell];
    if (batch->of_words)
        changed = swap(&cells[item.word], &batch->words[i].data);
    for (unsigned n = 0; !batch->of_words && n < gw_type_cells(item.slot.pin->type); n++)
        changed |= swap(&cells[n], &batch->values[i].value.cells[n].u);
    return gw_item_is_retained(engine, &item) &&
           (changed || (item.record.flags & GW_RECORD_DRIVEN) || batch->station->store.failing);
}

static GwStatus carry_out(const Batch *batch, uint32_t generation, size_t *culprit)
{
    GwStation *station = batch->station;
    GwStatus status = gw_station_enter(station, generation);
    bool unsaved = false;

    *culprit = 0;
    if (status != GW_OK)
        return status;
    for (size_t i = 0; status == GW_OK && i < batch->count; i++)
        status = check(batch, *culprit = i);
    if (status == GW_OK)
        audit(batch);
    for (size_t i = 0; status == GW_OK && i < batch->count; i++)
        unsaved |= exchange(batch, i);
    if (status == GW_OK) {
        gw_engine_note(station->engine, GW_EVENT_COMMANDED);
        gw_station_publish(station, false);
    }
    gw_station_unlock(station);
    if (!unsaved)
        return status;

    status = gw_station_save(station);
    if (status != GW_OK) {
        *culprit = 0;
        gw_station_lock(station);
        audit(&(Batch){station, &gw_audit_undoer, batch->values, batch->words, batch->count,
                       batch->of_words});
        for (size_t i = batch->count; i > 0; i--)
            exchange(batch, i - 1);
        gw_station_publish(station, false);
        gw_station_unlock(station);
    }
    return status;
}

GwStatus gw_points_write(GwStation *station, uint32_t generation, const GwCaller *caller,
                         GwPointWrite *writes, size_t count, size_t *culprit)
{
    GwStatus status = carry_out(&(Batch){station, caller, .values = writes, .count = count},
                                generation, culprit ? culprit : &(size_t){0});

    gw_audit_keep(station);
    return status;
}

GwStatus gw_station_write(GwStation *station, const GwCaller *caller, GwWordWrite *writes,
                          size_t count, size_t *culprit)
{
    return carry_out(&(Batch){station, caller, .words = writes, .count = count, .of_words = true},
                     station->generation, culprit ? culprit : &(size_t){0});
}
