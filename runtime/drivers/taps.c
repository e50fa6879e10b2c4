/* Carries values between a port's taps and the running program. */
#include "runtime/drivers/port.h"
#include "runtime/engine/item.h"
#include "runtime/engine/signals.h"
#include "runtime/station/private.h"

static bool is_same_run(const GwFieldPort *port, const GwEngine *engine)
{
    return engine && engine->image.checksum == port->checksum && engine->now >= port->now;
}

GwEngine *gw_port_lock(GwFieldPort *port)
{
    gw_station_lock(port->station);
    if (is_same_run(port, port->station->engine)) {
        port->now = port->station->engine->now;
        return port->station->engine;
    }
    gw_station_unlock(port->station);
    return NULL;
}

void gw_port_unlock(GwFieldPort *port)
{
    gw_station_unlock(port->station);
}

void gw_port_set_clock(GwFieldPort *port, int64_t clock)
{
    port->station->pace.clock_offset += clock - gw_pace_clock(port->station);
}

uint8_t gw_port_station_address(const GwFieldPort *port)
{
    return port->station->name.address;
}

unsigned gw_port_generation(const GwFieldPort *port)
{
    return port->generation + 1;
}

static int by_site(gconstpointer first, gconstpointer second)
{
    const GwBinding *a = &((const GwBound *)first)->binding;
    const GwBinding *b = &((const GwBound *)second)->binding;

    if (a->site.device != b->site.device)
        return a->site.device < b->site.device ? -1 : 1;
    if (a->site.bank != b->site.bank)
        return (int)a->site.bank - (int)b->site.bank;
    if ((a->flags ^ b->flags) & GW_BINDING_OUTPUT)
        return a->flags & GW_BINDING_OUTPUT ? 1 : -1;
    return a->site.index - b->site.index;
}

static void find_bindings(GwFieldPort *port, const GwEngine *engine)
{
    for (uint32_t i = 0; engine && i < engine->image.instances; i++) {
        GwRecord record = gw_engine_record(engine, &engine->instances[i]);
        GwBound bound = {.instance = record.instance};

        if (gw_record_binding(&record, &bound.binding) &&
            bound.binding.site.port == port->settings.number &&
            bound.binding.site.bus == port->driver->bus)
            g_array_append_val(port->bounds, bound);
    }
}

static bool is_same_site(const GwSite *a, const GwSite *b)
{
    return a->device == b->device && a->bank == b->bank && a->index == b->index &&
           a->coding == b->coding && a->low_word_first == b->low_word_first;
}

/* A channel that the program before had too goes on where it stood, so that an online change makes
 * no input bad for a moment. */
static void carry(GwTap *tap, GwBound *bound, const GArray *taps, const GArray *bounds)
{
    for (unsigned i = 0; i < taps->len; i++) {
        const GwTap *old = &g_array_index(taps, GwTap, i);
        const GwBound *was = &g_array_index(bounds, GwBound, i);

        if (old->output == tap->output && is_same_site(&old->site, &tap->site)) {
            *tap = *old;
            bound->filtered = was->filtered;
            bound->filtered_us = was->filtered_us;
        }
    }
}

void gw_port_follow_program(GwFieldPort *port)
{
    gw_station_lock(port->station);

    const GwEngine *engine = port->station->engine;
    if (is_same_run(port, engine) || (!engine && port->checksum == 0)) {
        gw_station_unlock(port->station);
        return;
    }

    g_autoptr(GArray) taps = port->taps;
    g_autoptr(GArray) bounds = port->bounds;

    port->taps = g_array_new(FALSE, TRUE, sizeof(GwTap));
    port->bounds = g_array_new(FALSE, TRUE, sizeof(GwBound));
    port->generation++;
    port->checksum = engine ? engine->image.checksum : 0;
    port->now = engine ? engine->now : 0;
    find_bindings(port, engine);
    gw_station_unlock(port->station);

    g_array_sort(port->bounds, by_site);
    for (unsigned i = 0; i < port->bounds->len; i++) {
        GwBound *bound = &g_array_index(port->bounds, GwBound, i);
        GwTap tap = {bound->binding.site, bound->binding.flags & GW_BINDING_OUTPUT};

        carry(&tap, bound, taps, bounds);
        g_array_append_val(port->taps, tap);
    }
}

static bool find_signal(const GwEngine *engine, unsigned instance, GwItem *item)
{
    return instance &&
           gw_item_find(engine, (GwAddress){GW_OBJECT_SIGNAL, (uint16_t)instance, GW_ITEM_VALUE},
                        item) == GW_OK;
}

static bool find_safe_value(const GwItem *item, GwValue *value)
{
    GwEntry safe;

    if (!gw_record_entry(&item->record, GW_ATTRIBUTE_SAFE, &safe))
        return false;
    *value = gw_value_load(item->slot.pin->type, safe.cells);
    return true;
}

/* A first-order lag that starts at the first good reading. */
static double filter(GwBound *bound, double value, gint64 now)
{
    double elapsed_ms = (double)(now - bound->filtered_us) / 1000;

    if (bound->binding.filter_ms && bound->filtered_us)
        value += (bound->filtered - value) * exp(-elapsed_ms / bound->binding.filter_ms);
    bound->filtered_us = now;
    return bound->filtered = value;
}

/* A bad input takes its safe value, or else keeps its last. Returns whether it is good. */
static bool give_input(GwEngine *engine, const GwItem *item, const GwTap *tap, GwBound *bound,
                       gint64 now)
{
    GwType type = item->slot.pin->type;
    GwValue value;
    double number;

    if (tap->good && gw_binding_from_raw(&bound->binding, tap->raw, &number)) {
        number = filter(bound, number, now);
        gw_item_store(engine, item,
                      gw_value_from_number(type, type == GW_INT ? round(number) : number));
        return true;
    }
    bound->filtered_us = 0;
    if (find_safe_value(item, &value))
        gw_item_write(engine, item, value);
    return false;
}

static void take_output(const GwFieldPort *port, const GwEngine *engine, const GwItem *item,
                        GwTap *tap, const GwBound *bound)
{
    GwValue value = gw_item_read(engine, item);

    if (port->last_round)
        find_safe_value(item, &value);
    tap->raw = gw_binding_to_raw(&bound->binding, gw_value_number(&value));
}

static void set_quality(GwEngine *engine, const GwBound *bound, bool good)
{
    GwItem quality;

    if (find_signal(engine, bound->binding.quality, &quality))
        gw_item_write(engine, &quality, gw_value_from_number(GW_BOOL, good));
}

/* Channels may share a quality signal, which is then 1 only while all of them are good. */
bool gw_port_sync(GwFieldPort *port)
{
    GwEngine *engine = port->taps->len ? gw_port_lock(port) : NULL;
    gint64 now = g_get_monotonic_time();
    GwItem item;

    if (!engine)
        return port->taps->len == 0;
    for (unsigned i = 0; i < port->bounds->len; i++)
        set_quality(engine, &g_array_index(port->bounds, GwBound, i), true);
    for (unsigned i = 0; i < port->taps->len; i++) {
        GwTap *tap = &g_array_index(port->taps, GwTap, i);
        GwBound *bound = &g_array_index(port->bounds, GwBound, i);

        if (!find_signal(engine, bound->instance, &item))
            continue;
        if (tap->output)
            take_output(port, engine, &item, tap, bound);
        if (tap->output ? !tap->good : !give_input(engine, &item, tap, bound, now))
            set_quality(engine, bound, false);
    }
    gw_port_unlock(port);
    return true;
}
