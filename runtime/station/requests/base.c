/* Answers the base protocol of PROMOS RT, from the signals that have its names or its addresses. */
#include "protocols/promos/base.h"
#include "runtime/engine/signals.h"
#include "runtime/station/requests/handlers.h"

enum { MOST_CHANGES = 96 };

/* A signal that a message touches. */
typedef struct Touched {
    GwItem item;
    GwPointKind kind; /* GW_POINT_NONE for memory */
    int place;        /* in the data; in memory it may begin before that */
    int width;
    bool is_signed;
} Touched;

typedef struct Walk {
    const GwEngine *engine;
    const GwBaseMessage *message;
    GwSpan span;
    Touched signal;
    bool has_points, below, above; /* what the signals so far have shown of the window */
} Walk;

static GwCell attribute(const GwRecord *record, unsigned item)
{
    GwEntry entry;

    return gw_record_entry(record, item, &entry) ? entry.cells[0] : (GwCell){0};
}

static GwBasePoint point_of(const GwRecord *record)
{
    uint32_t code = attribute(record, GW_ATTRIBUTE_POINT).u;

    return (GwBasePoint){(code >> 8) % GW_POINT_KIND_COUNT, code & UINT8_MAX};
}

static bool lies_in_memory(Walk *walk, const GwRecord *record)
{
    const GwBaseMessage *message = walk->message;
    GwMemoryPlace place = gw_memory_place_unpack(attribute(record, GW_ATTRIBUTE_MEMORY).u);
    bool banked = message->op >= GW_BASE_BANK;
    int first = place.address - message->address;

    if (place.width == 0 || place.bank != (banked ? message->page : GW_BASE_HOME_BANK))
        return false;
    if (message->address < GW_BASE_RAM) {
        if (message->address == 0 || message->address != attribute(record, GW_ATTRIBUTE_POINTER).u)
            return false;
        first = 0;
    }
    walk->signal = (Touched){
        .place = first, .width = place.width, .is_signed = place.width > 1 && !place.is_unsigned};
    walk->below |= first < message->count;
    walk->above |= first + place.width > 0;
    return first < message->count && first + place.width > 0;
}

static bool lies_in_mask(Walk *walk, const GwRecord *record)
{
    GwBasePoint point = point_of(record);

    walk->has_points |= point.kind != GW_POINT_NONE;
    walk->signal = (Touched){.kind = point.kind, .place = gw_base_locate(walk->message, point)};
    return walk->signal.place >= 0;
}

static Walk walk_signals(const GwEngine *engine, const GwBaseMessage *message)
{
    return (Walk){engine, message, gw_engine_span(engine, GW_OBJECT_SIGNAL)};
}

static bool next_signal(Walk *walk)
{
    while (walk->span.at < walk->span.end) {
        GwRecord record = gw_engine_record(walk->engine, walk->span.at++);
        GwAddress address = {GW_OBJECT_SIGNAL, record.instance, GW_ITEM_VALUE};

        if (gw_base_is_memory(walk->message->op) ? lies_in_memory(walk, &record)
                                                 : lies_in_mask(walk, &record))
            return gw_item_find(walk->engine, address, &walk->signal.item) == GW_OK;
    }
    return false;
}

/* Memory */

static void encode(const GwValue *value, const Touched *signal, uint8_t bytes[GW_TEXT_BYTES])
{
    int32_t low = signal->is_signed ? INT16_MIN : 0;
    int32_t high = low + (signal->width == 1 ? UINT8_MAX : UINT16_MAX);
    int32_t held = value->cell.i < low ? low : value->cell.i > high ? high : value->cell.i;

    memset(bytes, 0, GW_TEXT_BYTES);
    if (value->type == GW_TEXT) {
        memcpy(bytes, value->text, GW_TEXT_BYTES);
    } else if (value->type == GW_REAL) {
        gw_real3_encode(value->cell.r, bytes);
    } else {
        bytes[0] = (uint8_t)held;
        bytes[1] = (uint8_t)((uint32_t)held >> 8);
    }
}

/* Copies the bytes that a signal and a message have in common. Returns whether any differed. */
static bool overlay(const Touched *signal, int count, const uint8_t *from, uint8_t *to,
                    bool into_signal)
{
    bool differs = false;

    for (int own = 0; own < signal->width && own < GW_TEXT_BYTES; own++) {
        int other = signal->place + own;

        if (other >= 0 && other < count) {
            differs |= to[into_signal ? own : other] != from[into_signal ? other : own];
            to[into_signal ? own : other] = from[into_signal ? other : own];
        }
    }
    return differs;
}

/* Reading */

static double steps_of(const GwRecord *record, double value)
{
    double low = attribute(record, GW_ATTRIBUTE_RANGE).r;
    double high = attribute(record, GW_ATTRIBUTE_RANGE + 1).r;

    return high == low ? value : (value - low) / (high - low) * GW_BASE_STEPS;
}

static bool write_block(const GwEngine *engine, GwBaseMessage block, GwWriter *body)
{
    uint8_t data[GW_BASE_COUNT_MAX] = {0};
    uint8_t bytes[GW_TEXT_BYTES];
    Walk walk = walk_signals(engine, &block);

    for (int i = 0; block.op == GW_BASE_ANALOGS && i < GW_BASE_COUNT_MAX; i += 2)
        gw_base_put(GW_POINT_ANALOG, data, i, 0);
    while (next_signal(&walk)) {
        const Touched *signal = &walk.signal;
        GwValue value = gw_item_read(engine, &signal->item);

        if (signal->kind == GW_POINT_NONE) {
            encode(&value, signal, bytes);
            overlay(signal, block.count, bytes, data, false);
        } else {
            double number = gw_value_number(&value);

            gw_base_put(signal->kind, data, signal->place,
                        signal->kind == GW_POINT_ANALOG ? steps_of(&signal->item.record, number)
                                                        : number);
        }
    }
    block.data = data;
    gw_base_write(body, &block, true);
    return walk.has_points || (walk.below && walk.above);
}

/* POCBIN and POCOUT put inputs and commands before the analogue values. */
static void write_chain(const GwEngine *engine, GwWriter *body)
{
    double octets[2] = {0};

    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SIGNAL); s.at < s.end; s.at++) {
        GwRecord record = gw_engine_record(engine, s.at);
        GwBasePoint point = point_of(&record);
        GwValue value;

        if (point.kind == GW_POINT_CHAIN &&
            gw_engine_read(engine, (GwAddress){GW_OBJECT_SIGNAL, record.instance, GW_ITEM_VALUE},
                           &value) == GW_OK)
            octets[point.number == 2] = gw_value_number(&value);
    }
    for (unsigned i = 0; i < GW_COUNT(octets); i++) {
        if (octets[i] >= 1)
            write_block(
                engine,
                (GwBaseMessage){i ? GW_BASE_SET_COMMANDS : GW_BASE_INPUTS,
                                gw_base_first_octets(octets[i] > 8 ? 9 : (unsigned)octets[i])},
                body);
    }
}

/* All values are of one instant. */
static GwStatus answer(GwStation *station, const GwBaseMessage *request, GwWriter *body)
{
    *body = gw_writer(body->data, body->capacity);
    gw_station_lock(station);
    if (request->op == GW_BASE_ANALOGS)
        write_chain(station->engine, body);
    bool served = write_block(station->engine, *request, body);
    gw_station_unlock(station);
    return served && !body->failed ? GW_OK : GW_NO_SUCH_ITEM;
}

/* Writing. What a message leaves as it is, is not written: 3BF would round a real, and a block
 * covers signals that the sender may not change. */

typedef struct Changes {
    GwWordWrite writes[MOST_CHANGES];
    size_t count; /* which may be more than fit */
} Changes;

static void add_change(Changes *changes, const GwItem *item, GwValue value)
{
    GwAddress address = gw_item_address(item);

    for (unsigned word = 0; word < gw_type_cells(value.type); word++, address.item++) {
        if (changes->count++ < MOST_CHANGES)
            changes->writes[changes->count - 1] =
                (GwWordWrite){address, (uint8_t)value.type,
                              value.type == GW_TEXT ? gw_text_word(&value, word) : value.cell.u};
    }
}

static void change_memory(Changes *changes, const Touched *signal, const GwBaseMessage *request,
                          GwValue value)
{
    uint8_t bytes[GW_TEXT_BYTES];

    encode(&value, signal, bytes);
    if (!overlay(signal, request->count, request->data, bytes, true))
        return;
    if (value.type == GW_TEXT)
        memcpy(value.text, bytes, GW_TEXT_BYTES);
    else if (value.type == GW_REAL)
        value.cell.r = gw_real3_decode(bytes);
    else
        value = gw_value_from_number(
            GW_INT, bytes[0] + 256 * (signal->is_signed ? (int8_t)bytes[1] : bytes[1]));
    add_change(changes, &signal->item, value);
}

static void change_point(Changes *changes, const Touched *signal, const GwBaseMessage *request,
                         GwValue value)
{
    uint8_t held[GW_REAL3_BYTES] = {0};
    float wanted = signal->kind == GW_POINT_COUNTER
                       ? 0
                       : gw_base_get(signal->kind, request->data, signal->place);

    gw_base_put(signal->kind, held, 0, gw_value_number(&value));
    if (signal->kind == GW_POINT_COUNTER || wanted != gw_base_get(signal->kind, held, 0))
        add_change(changes, &signal->item, gw_value_from_number(GW_REAL, wanted));
}

static GwStatus obey(GwStation *station, const GwCaller *caller, const GwBaseMessage *request)
{
    const GwEngine *engine = station->engine;
    Changes changes = {.count = 0};

    gw_station_lock(station);
    for (Walk walk = walk_signals(engine, request); next_signal(&walk);) {
        const GwItem *item = &walk.signal.item;
        GwValue value = gw_value_load(item->slot.pin->type, &engine->cells[item->cell]);

        if (walk.signal.kind == GW_POINT_NONE)
            change_memory(&changes, &walk.signal, request, value);
        else
            change_point(&changes, &walk.signal, request, value);
    }
    gw_station_unlock(station);
    if (changes.count > MOST_CHANGES)
        return GW_BAD_REQUEST;
    return gw_station_write(station, caller, changes.writes, changes.count, NULL);
}

GwStatus gw_serve_base(GwStation *station, const GwCaller *caller, const GwBaseMessage *request,
                       GwWriter *body)
{
    if (!station->engine || request->op == GW_BASE_MODEM)
        return GW_BAD_REQUEST;

    GwStatus status = answer(station, request, body);

    if (status != GW_OK || !gw_base_changes_something(request))
        return status;
    status = obey(station, caller, request);
    return status == GW_OK ? answer(station, request, body) : status;
}
