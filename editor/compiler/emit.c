/* Writes the image; docs/internals/image.md gives the bytes. */
#include "editor/compiler/netlist.h"
#include "protocols/crc32.h"

typedef struct Emitter {
    const GwNetlist *netlist;
    GByteArray *out;
} Emitter;

/* An entry of the record being written: a link or, failing that, a constant. */
typedef struct Entry {
    unsigned item;
    const GwNetLink *link;
    const GwConstant *constant;
} Entry;

static void patch(const Emitter *emitter, unsigned at, uint32_t number, unsigned width)
{
    for (unsigned i = 0; i < width; i++)
        emitter->out->data[at + i] = (uint8_t)(number >> 8 * i);
}

/* Returns where the number lies, for patch(). */
static unsigned put(const Emitter *emitter, uint32_t number, unsigned width)
{
    unsigned at = emitter->out->len;

    g_byte_array_set_size(emitter->out, at + width);
    patch(emitter, at, number, width);
    return at;
}

static void put_bytes(const Emitter *emitter, const void *bytes, size_t length)
{
    g_byte_array_append(emitter->out, bytes, length);
}

static void put_address(const Emitter *emitter, GwLinkEnd end)
{
    put(emitter, gw_unit(emitter->netlist, end.unit)->address.object, 2);
    put(emitter, gw_unit(emitter->netlist, end.unit)->address.instance, 2);
    put(emitter, end.item, 2);
}

static void put_entry(const Emitter *emitter, const Entry *entry)
{
    put(emitter, entry->item, 2);
    if (entry->link && gw_link_is_fed(entry->link)) {
        put(emitter, GW_ENTRY_FED, 1);
    } else if (entry->link) {
        put(emitter, GW_ENTRY_WIRE, 1);
        put_address(emitter, entry->link->from);
    } else {
        const GwValue *value = &entry->constant->value;
        unsigned writable = entry->constant->writable ? GW_ENTRY_WRITABLE : 0;

        put(emitter, (value->type == GW_TEXT ? GW_ENTRY_TEXT : GW_ENTRY_NUMBER) | writable, 1);
        if (value->type == GW_TEXT)
            put_bytes(emitter, value->text, GW_TEXT_BYTES);
        else
            put(emitter, value->cell.u, 4);
    }
}

static int by_item(gconstpointer a, gconstpointer b)
{
    return (int)((const Entry *)a)->item - (int)((const Entry *)b)->item;
}

static void put_entries(const Emitter *emitter, const GwUnit *unit, GArray *entries)
{
    const GwNetlist *netlist = emitter->netlist;
    unsigned last = 0;

    g_array_set_size(entries, 0);
    for (unsigned i = unit->first_link; unit->block && i != GW_NONE;
         i = gw_link(netlist, i)->next_link)
        gw_array_add(entries, &(Entry){gw_link(netlist, i)->to.item, gw_link(netlist, i), NULL});
    for (unsigned i = 0; i < unit->constant_count; i++) {
        const GwConstant *constant =
            &g_array_index(netlist->constants, GwConstant, unit->first_constant + i);
        gw_array_add(entries, &(Entry){constant->item, NULL, constant});
    }
    /* The sort is stable, so a wire comes before a constant on the same input, and wins. */
    g_array_sort(entries, by_item);
    GW_EACH (const Entry, entry, entries) {
        if (entry->item != last)
            put_entry(emitter, entry);
        last = entry->item;
    }
}

static void put_record(const Emitter *emitter, const GwUnit *unit, GArray *entries)
{
    const char *key = unit->block ? gw_identity(unit->block->name, unit->block->key)
                                  : gw_identity(unit->signal->name, unit->signal->key);
    unsigned flags = 0;

    if (unit->signal && unit->signal->retain)
        flags |= GW_RECORD_RETAINED;
    if (unit->signal && (unit->first_link != GW_NONE || unit->is_written))
        flags |= GW_RECORD_DRIVEN;
    put(emitter, unit->address.object, 2);
    put(emitter, unit->address.instance, 2);
    put(emitter, unit->size, 1);
    put(emitter, unit->loop, 1);
    put(emitter, unit->priority, 1);
    put(emitter, flags, 1);
    put(emitter, strlen(key), 1);
    put_bytes(emitter, key, strlen(key));

    unsigned length_at = put(emitter, 0, 2);
    put_entries(emitter, unit, entries);
    patch(emitter, length_at, emitter->out->len - length_at - 2, 2);
}

static int by_address(gconstpointer first, gconstpointer second)
{
    GwAddress a = (*(const GwUnit *const *)first)->address;
    GwAddress b = (*(const GwUnit *const *)second)->address;

    return a.object != b.object ? a.object - b.object : a.instance - b.instance;
}

static void put_records(const Emitter *emitter)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_sized_new(emitter->netlist->units->len);
    g_autoptr(GArray) entries = gw_array_new(Entry);

    GW_EACH (GwUnit, unit, emitter->netlist->units)
        g_ptr_array_add(sorted, unit);
    g_ptr_array_sort(sorted, by_address);
    for (unsigned i = 0; i < sorted->len; i++)
        put_record(emitter, sorted->pdata[i], entries);
}

static void put_step(const Emitter *emitter, const GwOperation *operations, unsigned count)
{
    GwLinkEnd from;
    GwLinkEnd to;

    if (operations->kind == GW_OPERATION_BLOCK) {
        put(emitter, GW_STEP_BLOCKS, 1);
        put(emitter, gw_unit(emitter->netlist, operations->subject)->address.object, 2);
    } else if (gw_link(emitter->netlist, operations->subject)->sets) {
        put(emitter, GW_STEP_SETS, 1);
    } else if (gw_operation_ends(emitter->netlist, operations, &from, &to)) {
        put(emitter, GW_STEP_INVERTED_MOVES, 1);
    } else {
        put(emitter, GW_STEP_MOVES, 1);
    }
    put(emitter, count, 2);
    for (const GwOperation *operation = operations; operation < operations + count; operation++) {
        if (operation->kind == GW_OPERATION_BLOCK) {
            put(emitter, gw_unit(emitter->netlist, operation->subject)->address.instance, 2);
        } else {
            gw_operation_ends(emitter->netlist, operation, &from, &to);
            put_address(emitter, from);
            put_address(emitter, to);
        }
    }
}

static void put_listing_step(const Emitter *emitter, unsigned cobs)
{
    unsigned count = 0;

    put(emitter, GW_STEP_LISTING, 1);
    put(emitter, cobs, 2);

    unsigned count_at = put(emitter, 0, 2);

    GW_EACH (const GwUnit, unit, emitter->netlist->units) {
        if (unit->is_element) {
            put(emitter, unit->address.instance, 2);
            put(emitter, unit->size, 1);
            put(emitter, unit->element.medium, 1);
            put(emitter, unit->element.number, 2);
            count++;
        }
    }
    patch(emitter, count_at, count, 2);
}

/* Returns how many steps it wrote. */
static unsigned put_loop(const Emitter *emitter, const GArray *operations)
{
    typedef struct Guard {
        unsigned count_at, first_skipped;
    } Guard;
    g_autoptr(GArray) guards = gw_array_new(Guard);
    unsigned steps = 0;

    for (unsigned i = 0, count; i < operations->len; i += count) {
        const GwOperation *first = &g_array_index(operations, GwOperation, i);

        count = 1;
        if (first->kind == GW_OPERATION_SHEET_END) {
            GW_EACH (const Guard, guard, guards)
                patch(emitter, guard->count_at, steps - guard->first_skipped, 4);
            g_array_set_size(guards, 0);
        } else if (first->kind == GW_OPERATION_LISTING) {
            put_listing_step(emitter, first->subject);
            steps++;
        } else if (first->kind == GW_OPERATION_GUARD) {
            put(emitter, GW_STEP_GUARD, 1);
            put(emitter, gw_unit(emitter->netlist, first->subject)->address.object, 2);
            put(emitter, gw_unit(emitter->netlist, first->subject)->address.instance, 2);
            gw_array_add(guards, &(Guard){put(emitter, 0, 4), ++steps});
        } else {
            while (i + count < operations->len && count < UINT16_MAX &&
                   first[count].level == first->level && first[count].group == first->group)
                count++;
            put_step(emitter, first, count);
            steps++;
        }
    }
    return steps;
}

GBytes *gw_emit(const GwNetlist *netlist, uint32_t *checksum)
{
    const GwProject *project = netlist->project;
    Emitter emitter = {netlist, g_byte_array_new()};
    unsigned steps_at[GW_LOOP_COUNT];

    put_bytes(&emitter, GW_IMAGE_MAGIC, strlen(GW_IMAGE_MAGIC));
    put(&emitter, GW_IMAGE_VERSION, 4);

    unsigned length_at = put(&emitter, 0, 4);
    unsigned checksum_at = put(&emitter, 0, 4);
    for (unsigned i = 0; i < GW_LOOP_COUNT; i++) {
        put(&emitter, project->loops[i].period, 4);
        steps_at[i] = put(&emitter, 0, 4);
    }
    put(&emitter, netlist->units->len, 4);
    put(&emitter, netlist->prefix, 2);
    put(&emitter, project->station.address == GW_ABSENT ? 0 : project->station.address, 1);
    put_records(&emitter);
    for (unsigned i = 0; i < GW_LOOP_COUNT; i++)
        patch(&emitter, steps_at[i], put_loop(&emitter, netlist->loops[i]), 4);
    if (netlist->assembly)
        put_bytes(&emitter, g_bytes_get_data(netlist->assembly->code, NULL),
                  g_bytes_get_size(netlist->assembly->code));

    GByteArray *out = emitter.out;
    patch(&emitter, length_at, out->len, 4);
    *checksum = gw_crc32(0, out->data + GW_IMAGE_CHECKED_FROM, out->len - GW_IMAGE_CHECKED_FROM);
    patch(&emitter, checksum_at, *checksum, 4);
    return g_byte_array_free_to_bytes(out);
}
