/* Writes settings, all or none, and makes them durable before anyone is told. */
#include "runtime/engine/calls.h"
#include "runtime/station/private.h"

typedef struct Batch {
    const GwWordWrite *writes;
    size_t count;
} Batch;

/* A text that has a syntax can be judged only with all its new words in place. */
static GwValue whole_text(const GwEngine *engine, const GwItem *text, Batch batch)
{
    GwValue value = gw_value_load(GW_TEXT, &engine->cells[text->cell]);
    GwItem item;

    for (size_t i = 0; text->slot.pin->check && i < batch.count; i++) {
        if (gw_item_find(engine, batch.writes[i].address, &item) == GW_OK &&
            item.cell == text->cell)
            gw_text_set_word(&value, item.word, batch.writes[i].data);
    }
    return value;
}

/* The item's value as the write would leave it. */
static GwStatus prepare(const GwEngine *engine, const GwItem *item, const GwWordWrite *write,
                        Batch batch, GwValue *value)
{
    const GwPin *pin = item->slot.pin;

    if (pin->type == GW_TEXT && (write->type == GW_TEXT || write->type == GW_WORD_QQ)) {
        *value = whole_text(engine, item, batch);
        gw_text_set_word(value, item->word, write->data);
    } else if (write->type == GW_WORD_QQ) {
        *value = gw_value_from_qq(gw_pin_format(pin), write->data);
    } else if (write->type < GW_TEXT) {
        *value = gw_value_load(write->type, &(GwCell){.u = write->data});
    } else {
        return GW_WRONG_TYPE;
    }
    return gw_item_check(engine, item, value);
}

/* Leaves the cell's new content in the write. */
static GwStatus check(const GwEngine *engine, GwWordWrite *write, Batch batch, bool privileged)
{
    GwItem item;
    GwValue value;
    GwStatus status = gw_item_find(engine, write->address, &item);

    if (status != GW_OK)
        return status;
    if (!privileged && !gw_item_is_public(&item))
        return GW_DENIED;
    status = prepare(engine, &item, write, batch, &value);
    if (status == GW_OK)
        write->data = value.cells[item.word].u;
    return status;
}

/* Exchanges the write's data with the cell's, so a second call undoes the first. Returns whether
 * the store may lack the new value: a supervisor that repeats itself must not wear the flash. */
static bool exchange(GwStation *station, GwWordWrite *write)
{
    GwEngine *engine = station->engine;
    GwItem item;

    if (gw_item_find(engine, write->address, &item) != GW_OK)
        return false;

    GwCell *cell = &engine->cells[item.cell + item.word];
    uint32_t old = cell->u;
    cell->u = write->data;
    write->data = old;
    return gw_item_is_retained(engine, &item) &&
           (cell->u != old || (item.record.flags & GW_RECORD_DRIVEN) || station->store.failing);
}

GwStatus gw_station_write(GwStation *station, GwWordWrite *writes, size_t count, bool privileged,
                          uint8_t *culprit)
{
    GwStatus status = GW_OK;
    bool unsaved = false;

    gw_station_lock(station);
    for (size_t i = 0; status == GW_OK && i < count; i++) {
        status = check(station->engine, &writes[i], (Batch){writes, count}, privileged);
        *culprit = (uint8_t)i;
    }
    for (size_t i = 0; status == GW_OK && i < count; i++)
        unsaved |= exchange(station, &writes[i]);
    if (status == GW_OK)
        gw_engine_note(station->engine, GW_EVENT_COMMANDED);
    gw_station_unlock(station);
    if (!unsaved)
        return status;

    status = gw_station_save(station);
    if (status != GW_OK) {
        *culprit = 0;
        gw_station_lock(station);
        while (count > 0)
            exchange(station, &writes[--count]);
        gw_station_unlock(station);
    }
    return status;
}
