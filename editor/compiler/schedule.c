/* Regroups each loop's operations so that like blocks run side by side, with no value changed.
 *
 * An operation gets the lowest level that lies above everything it must follow: the last write of
 * what it reads, and the last read or write of what it writes. Levels depend on nothing downstream,
 * so a small edit moves little in the image. */
#include "editor/compiler/netlist.h"
#include "runtime/engine/signals.h"

typedef struct Use {
    unsigned read, written; /* the highest levels */
} Use;

typedef struct Scheduler {
    const GwNetlist *netlist;
    Use *units, *latches; /* by unit */
    Use *inputs;          /* by link: the cell of a fed input */
    Use areas[GW_AREA_COUNT];
    unsigned floor, top;
    bool regroup;
} Scheduler;

static Use *use_of(const Scheduler *scheduler, GwLinkEnd end)
{
    bool latch = gw_unit(scheduler->netlist, end.unit)->signal && end.item == GW_ITEM_LATCH;

    return latch ? &scheduler->latches[end.unit] : &scheduler->units[end.unit];
}

static Use *source_of(const Scheduler *scheduler, unsigned index)
{
    const GwNetLink *link = gw_link(scheduler->netlist, index);

    if (link->sets)
        return &scheduler->units[link->to.unit];
    return gw_link_is_fed(link) ? &scheduler->inputs[index] : use_of(scheduler, link->from);
}

static unsigned above(const Scheduler *scheduler, const Use *written)
{
    unsigned level = scheduler->regroup ? scheduler->floor : scheduler->top;

    return MAX(level, MAX(written->read, written->written)) + 1;
}

static guint64 place_of(const GwNetlist *netlist, unsigned unit, unsigned item)
{
    GwAddress address = gw_unit(netlist, unit)->address;

    return (guint64)address.object << 32 | (guint64)address.instance << 16 | item;
}

static void schedule_block(Scheduler *scheduler, GwOperation *operation)
{
    const GwNetlist *netlist = scheduler->netlist;
    const GwUnit *unit = gw_unit(netlist, operation->subject);
    Use *area = unit->type->area ? &scheduler->areas[unit->type->area->number] : &(Use){0};
    unsigned level =
        MAX(above(scheduler, &scheduler->units[operation->subject]), area->written + 1);

    for (unsigned i = unit->first_link; i != GW_NONE; i = gw_link(netlist, i)->next_link)
        level = MAX(level, source_of(scheduler, i)->written + 1);
    for (unsigned i = unit->first_link; i != GW_NONE; i = gw_link(netlist, i)->next_link)
        source_of(scheduler, i)->read = MAX(source_of(scheduler, i)->read, level);
    operation->level = area->written = scheduler->units[operation->subject].written = level;
    operation->group = (guint64)unit->address.object << 8 | unit->size;
    operation->place = place_of(netlist, operation->subject, 0);
}

static void schedule_move(Scheduler *scheduler, GwOperation *operation)
{
    GwLinkEnd from;
    GwLinkEnd to;
    bool invert = gw_operation_ends(scheduler->netlist, operation, &from, &to);
    Use *source = use_of(scheduler, from);
    bool sets = gw_link(scheduler->netlist, operation->subject)->sets;
    Use *target = gw_unit(scheduler->netlist, to.unit)->signal || sets
                      ? use_of(scheduler, to)
                      : &scheduler->inputs[operation->subject];

    operation->level = target->written = MAX(above(scheduler, target), source->written + 1);
    source->read = MAX(source->read, operation->level);
    operation->group = 1ULL << 32 | (unsigned)invert << 16 | from.type << 8 | to.type;
    if (sets)
        operation->group = 1ULL << 56 |
                           (guint64)gw_unit(scheduler->netlist, to.unit)->address.object << 32 |
                           (guint64)to.item << 16 | from.type;
    operation->place = place_of(scheduler->netlist, to.unit, to.item);
}

static int by_schedule(gconstpointer first, gconstpointer second)
{
    const GwOperation *a = first;
    const GwOperation *b = second;

    if (a->level != b->level)
        return a->level < b->level ? -1 : 1;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

/* Leaves out guards with nothing to skip, and the ends of sheets without a guard. */
static void prune(GArray *operations)
{
    GwOperation *all = (GwOperation *)(void *)operations->data;
    unsigned kept = 0;
    unsigned guards = 0;

    for (unsigned i = 0; i < operations->len; i++) {
        bool end = all[i].kind == GW_OPERATION_SHEET_END;

        for (; end && guards > 0 && all[kept - 1].kind == GW_OPERATION_GUARD; guards--)
            kept--;
        if (!end || guards > 0)
            all[kept++] = all[i];
        guards = end ? 0 : guards + (all[i].kind == GW_OPERATION_GUARD);
    }
    g_array_set_size(operations, kept);
}

static void schedule_loop(const GwNetlist *netlist, GArray *operations, bool regroup)
{
    unsigned units = netlist->units->len;
    g_autofree Use *uses = g_new0(Use, 2 * units + netlist->links->len + 1);
    Scheduler scheduler = {netlist, uses, uses + units, uses + 2 * units, .regroup = regroup};

    prune(operations);
    GW_EACH (GwOperation, operation, operations) {
        if (operation->kind == GW_OPERATION_BLOCK)
            schedule_block(&scheduler, operation);
        else if (operation->kind < GW_OPERATION_GUARD)
            schedule_move(&scheduler, operation);
        else /* nothing may cross a listing, or either end of what a guard skips */
            operation->level = scheduler.floor = scheduler.top + 1;
        scheduler.top = MAX(scheduler.top, operation->level);
    }
    g_array_sort(operations, by_schedule);
}

void gw_schedule(GwNetlist *netlist, bool regroup)
{
    for (unsigned i = 0; i < GW_LOOP_COUNT; i++)
        schedule_loop(netlist, netlist->loops[i], regroup);
}
