/* Lists, finds and reads points. write.c writes them. */
#include "protocols/crc32.h"
#include "runtime/engine/names.h"
#include "runtime/engine/signals.h"
#include "runtime/station/private.h"

GwStatus gw_station_enter(const GwStation *station, uint32_t generation)
{
    gw_station_lock(station);

    GwStatus status = !station->engine                    ? GW_NO_PROGRAM
                      : station->generation != generation ? GW_OTHER_PROGRAM
                                                          : GW_OK;
    if (status != GW_OK)
        gw_station_unlock(station);
    return status;
}

uint32_t gw_points_generation(const GwStation *station)
{
    gw_station_lock(station);

    uint32_t generation = station->engine ? station->generation : 0;
    gw_station_unlock(station);
    return generation;
}

uint8_t gw_points_station_address(const GwStation *station)
{
    gw_station_lock(station);

    uint8_t address = station->name.address;
    gw_station_unlock(station);
    return address;
}

/* Finding */

static unsigned role_of(const GwEngine *engine, const GwItem *item)
{
    if (item->record.object == GW_OBJECT_SIGNAL)
        return item->slot.item == GW_ITEM_VALUE ? GW_POINT_IS_SIGNAL : 0;
    return gw_item_is_setting(engine, item) ? GW_POINT_IS_SETTING : GW_POINT_IS_PIN;
}

/* The buffer is zeroed, and stays terminated. */
static void append(char *buffer, size_t size, const char *text, size_t length)
{
    size_t used = strlen(buffer);

    if (length > 0)
        memcpy(buffer + used, text, length < size - 1 - used ? length : size - 1 - used);
}

void gw_station_describe(const GwEngine *engine, const GwItem *item, GwPointInfo *point)
{
    const GwPin *pin = item->slot.pin;
    GwName owner = gw_record_name(&engine->image, &item->record);
    char pin_name[GW_PIN_NAME_SIZE];
    GwEntry modbus;

    *point = (GwPointInfo){
        .address = gw_item_address(item),
        .role = role_of(engine, item),
        .type = pin->type,
        .writable = gw_item_is_public(item),
        .driven = item->record.flags & GW_RECORD_DRIVEN,
        .modbus = gw_record_entry(&item->record, GW_ATTRIBUTE_MODBUS, &modbus) ? modbus.cells[0].i
                                                                               : GW_NO_REGISTER,
    };
    if (!gw_item_limits(item, point->limits))
        gw_pin_limits(pin, &point->limits[0], &point->limits[1]);
    append(point->name, sizeof point->name, owner.name, owner.name_length);
    if (point->role == GW_POINT_IS_SIGNAL) {
        append(point->unit, sizeof point->unit, owner.unit, owner.unit_length);
        return;
    }
    gw_slot_name(&item->slot, pin_name);
    append(point->name, sizeof point->name, ".", 1);
    append(point->name, sizeof point->name, pin_name, strlen(pin_name));
    append(point->unit, sizeof point->unit, pin->unit, pin->unit ? strlen(pin->unit) : 0);
}

static bool next_of_instance(const GwEngine *engine, GwPointList *list)
{
    const GwInstance *instance = &engine->instances[list->instance];
    GwRecord record = gw_engine_record(engine, instance);
    uint32_t slot = 0;

    if (record.object != GW_OBJECT_SIGNAL && list->roles == GW_POINT_IS_SIGNAL)
        return false;
    for (GwSlots s = gw_slots(record.type, record.size); gw_slots_next(&s);) {
        if (slot++ < list->slot)
            continue;

        GwItem item = gw_item_at(engine, instance, &record, &s.slot);
        if (role_of(engine, &item) & list->roles) {
            gw_station_describe(engine, &item, &list->point);
            list->slot = slot;
            return true;
        }
    }
    return false;
}

/* The lock is taken for each instance, so that a long search holds up no scan. */
bool gw_points_next(const GwStation *station, GwPointList *list)
{
    for (; gw_station_enter(station, list->generation) == GW_OK; list->instance++, list->slot = 0) {
        bool more = list->instance < station->engine->image.instances;
        bool found = more && next_of_instance(station->engine, list);

        gw_station_unlock(station);
        if (found || !more)
            return found;
    }
    return false;
}

static bool is_named(const GwEngine *engine, const GwInstance *instance, const char *name,
                     GwItem *item)
{
    GwRecord record = gw_engine_record(engine, instance);
    GwName owner = gw_record_name(&engine->image, &record);
    GwSlot slot;

    if (strlen(name) < owner.name_length || memcmp(name, owner.name, owner.name_length) != 0)
        return false;
    name += owner.name_length;
    if (record.object == GW_OBJECT_SIGNAL
            ? *name || !gw_slot_by_item(record.type, record.size, GW_ITEM_VALUE, &slot)
            : *name != '.' || !gw_slot_by_name(record.type, record.size, name + 1, &slot))
        return false;
    *item = gw_item_at(engine, instance, &record, &slot);
    return true;
}

GwStatus gw_points_find(const GwStation *station, uint32_t generation, const char *name,
                        GwPointInfo *point)
{
    GwStatus status;

    for (uint32_t i = 0; (status = gw_station_enter(station, generation)) == GW_OK; i++) {
        const GwEngine *engine = station->engine;
        GwItem item;
        bool more = i < engine->image.instances;
        bool found = more && is_named(engine, &engine->instances[i], name, &item);

        if (found)
            gw_station_describe(engine, &item, point);
        gw_station_unlock(station);
        if (found || !more)
            return found ? GW_OK : GW_NO_SUCH_ITEM;
    }
    return status;
}

/* Reading, all under the lock */

GwPointReading gw_station_reading(const GwStation *station, const GwItem *item)
{
    GwPointReading reading = {gw_item_address(item), gw_item_read(station->engine, item),
                              gw_station_quality(station, item),
                              gw_item_is_forced(station->engine, item)};

    gw_station_show_test(station, &reading);
    return reading;
}

static GwStatus take_reading(const GwStation *station, GwPointReading *reading)
{
    GwItem item;
    GwStatus status = gw_item_find(station->engine, reading->address, &item);

    if (status != GW_OK)
        return status;
    if (!gw_station_may_tell(station, &item))
        return GW_DENIED;

    GwAddress asked = reading->address; /* which may be any word of a text */
    *reading = gw_station_reading(station, &item);
    reading->address = asked;
    return GW_OK;
}

static GwInstant present_instant(const GwStation *station)
{
    return (GwInstant){gw_pace_clock(station), station->engine->stopped};
}

GwStatus gw_points_read(const GwStation *station, uint32_t generation, GwPointReading *readings,
                        size_t count, GwInstant *instant)
{
    GwStatus status = gw_station_enter(station, generation);

    if (status != GW_OK)
        return status;
    for (size_t i = 0; status == GW_OK && i < count; i++)
        status = take_reading(station, &readings[i]);
    if (instant)
        *instant = present_instant(station);
    gw_station_unlock(station);
    return status;
}

/* Changes are found by comparing when somebody asks, so they cost a scan nothing. Signal n of N
 * gets the serial number `look * N + n`, which orders them without a list. */

static GwPointReading read_signal(const GwStation *station, const GwInstance *signal)
{
    GwPointReading reading = {
        {GW_OBJECT_SIGNAL, gw_engine_record(station->engine, signal).instance, GW_ITEM_VALUE}};

    take_reading(station, &reading);
    return reading;
}

static void look_for_changes(GwStation *station, GwSpan signals)
{
    uint64_t look = ++station->looks;

    for (GwChangeMark *mark = station->marks; signals.at < signals.end; signals.at++, mark++) {
        GwPointReading reading = read_signal(station, signals.at);
        GwChangeMark now = {
            .look = look,
            .value = reading.value.type == GW_TEXT ? gw_crc32(0, reading.value.text, GW_TEXT_BYTES)
                                                   : reading.value.cell.u,
            .quality = (uint8_t)reading.quality,
            .forced = reading.forced,
        };

        if (!mark->look || mark->value != now.value || mark->quality != now.quality ||
            mark->forced != now.forced)
            *mark = now;
    }
}

/* The earliest look, from that of a serial number on, that has a change after it; or 0. */
static uint64_t next_look(const GwChangeMark *marks, size_t signals, uint64_t serial)
{
    uint64_t earliest = 0;

    for (size_t n = 0; n < signals; n++) {
        if (marks[n].look * signals + n > serial && (!earliest || marks[n].look < earliest))
            earliest = marks[n].look;
    }
    return earliest;
}

GwStatus gw_points_changes(GwStation *station, GwChanges *changes, GwPointReading *readings,
                           size_t *count)
{
    const size_t room = *count;
    GwStatus status = station->options.tracks_changes
                          ? gw_station_enter(station, changes->generation)
                          : GW_UNKNOWN_REQUEST;

    *count = 0;
    if (status != GW_OK)
        return status;

    GwSpan span = gw_engine_span(station->engine, GW_OBJECT_SIGNAL);
    size_t signals = (size_t)(span.end - span.at);

    look_for_changes(station, span);
    for (uint64_t look;
         *count < room && (look = next_look(station->marks, signals, changes->serial));) {
        for (size_t n = 0; n < signals && *count < room; n++) {
            if (station->marks[n].look == look && look * signals + n > changes->serial) {
                readings[(*count)++] = read_signal(station, &span.at[n]);
                changes->serial = look * signals + n;
            }
        }
    }
    changes->instant = present_instant(station);
    gw_station_unlock(station);
    return GW_OK;
}
