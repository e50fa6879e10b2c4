#include "runtime/servers/iec101/plant.h"

#include "library/common/calendar.h"
#include "library/library.h"

enum { CENTURY = 2000, MS_A_MINUTE = 60000 };

static const uint32_t pulse_ms[] = {[GW_IEC_SHORT_PULSE] = 500, [GW_IEC_LONG_PULSE] = 2000};

typedef struct Sort {
    uint16_t object;
    uint8_t count;
    uint8_t offset; /* which of IEC870's parameters */
    uint8_t kind;   /* GwIecKind */
    bool output;
} Sort;

static const Sort sorts[] = {
    {GW_OBJECT_IEC_IN_SP, GW_IEC_WIDE, GW_IEC870_OFFSET_SP, GW_IEC_SINGLE},
    {GW_OBJECT_IEC_IN_DP, GW_IEC_NARROW, GW_IEC870_OFFSET_DP, GW_IEC_DOUBLE},
    {GW_OBJECT_IEC_IN_MI, GW_IEC_NARROW, GW_IEC870_OFFSET_ANA, GW_IEC_SCALED},
    {GW_OBJECT_IEC_IN_MF, GW_IEC_NARROW, GW_IEC870_OFFSET_ANA, GW_IEC_FLOAT},
    {GW_OBJECT_IEC_O_SCDC, GW_IEC_WIDE, GW_IEC870_OFFSET_CMD, GW_IEC_SINGLE, true},
    {GW_OBJECT_IEC_O_SC, GW_IEC_WIDE, GW_IEC870_OFFSET_CMD, GW_IEC_SCALED, true},
    {GW_OBJECT_IEC_O_FL, GW_IEC_WIDE, GW_IEC870_OFFSET_CMD, GW_IEC_FLOAT, true},
};

typedef struct Group {
    const Sort *sort;
    void *state;
    GwAddress block;
    uint32_t first, end; /* addresses */
    bool misplaced;
} Group;

void gw_iec_blocks_init(GwIecBlocks *blocks, GwCaller master, bool clock_is_settable)
{
    *blocks = (GwIecBlocks){master, clock_is_settable,
                            .groups = g_array_new(FALSE, FALSE, sizeof(Group))};
}

void gw_iec_blocks_clear(GwIecBlocks *blocks)
{
    g_array_unref(blocks->groups);
}

static Group *group_at(const GwIecBlocks *blocks, unsigned index)
{
    return &g_array_index(blocks->groups, Group, index);
}

/* The survey */

static void gather(GwIecBlocks *blocks, const GwVisit *visit, const GwCell *settings,
                   const Sort *sort)
{
    uint32_t last = gw_iec_all_ones((unsigned)settings[GW_IEC870_OBJECT_SIZE].i);

    for (GwBlocks each = gw_visit_blocks(visit, sort->object); gw_blocks_next(&each);) {
        GwBlock b = each.block;
        uint32_t first = (uint32_t)(b.param[GW_IEC_PARAMETER_IOA].i + settings[sort->offset].i);
        Group group = {sort, b.state, each.address, first, first + sort->count};

        group.misplaced = first == 0 || group.end - 1 > last;
        if (b.param[GW_IEC_PARAMETER_PORT].i == settings[GW_IEC870_PORT].i)
            g_array_append_val(blocks->groups, group);
    }
}

static int by_address(gconstpointer first, gconstpointer second)
{
    const Group *a = first;
    const Group *b = second;

    if (a->sort->output != b->sort->output)
        return a->sort->output ? 1 : -1;
    return (a->first > b->first) - (a->first < b->first);
}

static void mark_overlaps(const GwIecBlocks *blocks, unsigned index)
{
    Group *group = group_at(blocks, index);

    for (unsigned i = index + 1; i < blocks->groups->len; i++) {
        Group *later = group_at(blocks, i);

        if (later->sort->output != group->sort->output || later->first >= group->end)
            break;
        group->misplaced = later->misplaced = true;
    }
}

int64_t gw_iec_blocks_survey(GwIecBlocks *blocks, const GwVisit *visit, const GwCell *settings)
{
    int64_t culprit = -1;

    blocks->visit = visit;
    blocks->stopped = visit->stopped;
    g_array_set_size(blocks->groups, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(sorts); i++)
        gather(blocks, visit, settings, &sorts[i]);
    g_array_sort(blocks->groups, by_address);
    for (unsigned i = 0; i < blocks->groups->len; i++)
        mark_overlaps(blocks, i);
    for (unsigned i = blocks->groups->len; i-- > 0;) {
        if (group_at(blocks, i)->misplaced) {
            culprit = group_at(blocks, i)->first;
            g_array_remove_index(blocks->groups, i);
        }
    }
    return culprit;
}

/* Inputs */

static GwIecPoint point_of(const Group *group, unsigned index, GwIecReading reading)
{
    return (GwIecPoint){group->first + index, reading.value, group->sort->kind,
                        (uint8_t)reading.quality};
}

static bool find_point(void *context, uint32_t from, GwIecPoint *point)
{
    const GwIecBlocks *blocks = context;

    for (unsigned i = 0; i < blocks->groups->len; i++) {
        const Group *group = group_at(blocks, i);

        if (group->sort->output || group->end <= from)
            continue;

        const GwIecInputs *inputs = group->state;
        unsigned index = MAX(from, group->first) - group->first;
        *point = point_of(group, index, inputs->readings[index]);
        if (!inputs->scanned)
            point->quality |= GW_IEC_INVALID;
        if (blocks->stopped)
            point->quality |= GW_IEC_NOT_TOPICAL;
        return true;
    }
    return false;
}

static GwIecTime time_of(int64_t clock)
{
    GwCalendar date = gw_calendar(clock);

    return (GwIecTime){
        .ms = (uint16_t)(MAX(clock, 0) % MS_A_MINUTE),
        .minute = date.minute,
        .hour = date.hour,
        .day = date.day,
        .month = date.month,
        .weekday = date.weekday,
        .year = (uint8_t)(date.year % 100),
    };
}

/* Each block's changes are in order already, and stay so even if the clock has been put back. */
static const Group *find_oldest(const GwIecBlocks *blocks, int64_t *clock)
{
    const Group *oldest = NULL;

    for (unsigned i = 0; i < blocks->groups->len && !group_at(blocks, i)->sort->output; i++) {
        const GwIecInputs *inputs = group_at(blocks, i)->state;
        const GwIecChange *change = inputs->changes;
        int64_t at = (int64_t)((uint64_t)change->clock_high << 32 | change->clock_low);

        if (inputs->count > 0 && (!oldest || at < *clock)) {
            oldest = group_at(blocks, i);
            *clock = at;
        }
    }
    return oldest;
}

void gw_iec_blocks_collect(GwIecBlocks *blocks, GwIecSlave *slave)
{
    int64_t clock = 0;

    for (const Group *group; (group = find_oldest(blocks, &clock));) {
        GwIecInputs *inputs = group->state;
        GwIecChange *change = inputs->changes;

        gw_iec_slave_post(
            slave, &(GwIecEvent){point_of(group, change->point, change->reading), time_of(clock)});
        memmove(change, change + 1, --inputs->count * sizeof *change);
    }
    for (unsigned i = 0; i < blocks->groups->len && !group_at(blocks, i)->sort->output; i++) {
        GwIecInputs *inputs = group_at(blocks, i)->state;

        slave->rescan |= inputs->untold != 0;
        inputs->untold = false;
    }
}

/* Outputs */

static GwIecKind kind_of(const GwIecCommand *command)
{
    if (command->type == GW_IEC_FLOAT_SET_POINT)
        return GW_IEC_FLOAT;
    return command->type == GW_IEC_SCALED_SET_POINT ? GW_IEC_SCALED : GW_IEC_SINGLE;
}

static const Group *find_group(const GwIecBlocks *blocks, const GwIecCommand *command,
                               unsigned *index)
{
    for (unsigned i = 0; i < blocks->groups->len; i++) {
        const Group *group = group_at(blocks, i);

        *index = command->address - group->first;
        if (group->sort->output && group->sort->kind == kind_of(command) &&
            *index < group->sort->count)
            return group;
    }
    return NULL;
}

static GwIecOutputs *find_output(const GwIecBlocks *blocks, const GwIecCommand *command,
                                 unsigned *index)
{
    const Group *group = find_group(blocks, command, index);

    return group ? group->state : NULL;
}

static void audit(const GwIecBlocks *blocks, const GwIecCommand *command)
{
    unsigned index;
    GwAddress output = find_group(blocks, command, &index)->block;
    const GwBlockType *type = gw_library_by_object(output.object);

    for (GwSlots s = gw_slots(type, type->size.initial); gw_slots_next(&s);) {
        if (s.slot.role == GW_OUTPUT && s.slot.index == index)
            output.item = s.slot.item;
    }
    gw_visit_note_write(blocks->visit, &blocks->master, output, (GwCell){.u = command->value});
}

static GwIecVerdict judge(void *context, const GwIecCommand *command)
{
    const GwIecBlocks *blocks = context;
    unsigned index;
    const GwIecOutputs *outputs = find_output(blocks, command, &index);

    if (!outputs)
        return GW_IEC_NO_SUCH_OUTPUT;
    return blocks->stopped || !outputs->open || (outputs->pending >> index & 1) ? GW_IEC_REFUSED
                                                                                : GW_IEC_ACCEPTED;
}

static void execute(void *context, const GwIecCommand *command)
{
    unsigned index;
    GwIecOutputs *outputs = find_output(context, command, &index);

    g_assert(outputs);
    audit(context, command);
    outputs->orders[index].value = command->value;
    outputs->orders[index].pulse_ms = pulse_ms[command->pulse];
    outputs->pending |= 1U << index;
    outputs->done &= ~(1U << index);
}

/* A command must not lie in wait for a stopped program to run again. */
static GwIecProgress follow(void *context, const GwIecCommand *command, bool overdue)
{
    const GwIecBlocks *blocks = context;
    unsigned index;
    GwIecOutputs *outputs = find_output(blocks, command, &index);

    if (!outputs)
        return GW_IEC_FAILED;
    if (overdue || blocks->stopped)
        outputs->pending &= ~(1U << index);
    if (outputs->pending >> index & 1)
        return GW_IEC_PENDING;
    return outputs->done >> index & 1 ? GW_IEC_DONE : GW_IEC_FAILED;
}

static bool set_clock(void *context, const GwIecTime *time)
{
    const GwIecBlocks *blocks = context;
    g_autoptr(GDateTime) minute = g_date_time_new_utc(CENTURY + time->year, time->month, time->day,
                                                      time->hour, time->minute, 0);

    return minute && blocks->clock_is_settable &&
           gw_visit_set_clock(blocks->visit, &blocks->master,
                              g_date_time_to_unix(minute) * 1000 + time->ms) == GW_OK;
}

GwIecPlant gw_iec_blocks_plant(GwIecBlocks *blocks)
{
    return (GwIecPlant){blocks, find_point, judge, execute, follow, set_clock};
}
