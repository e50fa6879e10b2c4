#include "programs.h"

enum { TICK_MS = 100, TICKS = 3000 };

static const struct {
    uint8_t unit, index;
    int cold, hot;
} registers[] = {
    {1, 0, 1000, 5000},
    {2, 2, -20000, 25000},
    {2, 0, 10000, 10000},
    {1, 5, 20000, 20000},
};

int16_t register_reading(unsigned unit, unsigned index, bool hot, uint64_t ms)
{
    g_assert_cmpuint(ms / TICK_MS, <, TICKS);
    for (unsigned i = 0; i < G_N_ELEMENTS(registers); i++) {
        if (registers[i].unit == unit && registers[i].index == index)
            return (int16_t)((hot ? registers[i].hot : registers[i].cold) + (int)(ms / TICK_MS));
    }
    g_error("no program reads register %u of unit %u", index, unit);
}

int64_t register_time_ms(Place place, double value)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(registers); i++) {
        double ticks = value - (value < registers[i].hot ? registers[i].cold : registers[i].hot);

        if (registers[i].unit == place.unit && registers[i].index == place.index && ticks >= 0 &&
            ticks < TICKS)
            return (int64_t)ticks * TICK_MS;
    }
    return -1;
}

static void add_bound(GString *xml, const char *name, const char *rest, const char *direction,
                      Place place)
{
    const char *bank = *direction == 'i' ? "ir" : place.table == COILS ? "coil" : "hr";

    g_string_append_printf(xml, "<signal name='%s' %s", name, rest);
    if (place.unit)
        g_string_append_printf(xml, " %s='modbus 1/%u %s %u'", direction, place.unit, bank,
                               place.index);
    g_string_append(xml, "/>");
}

#define COUNTER(name)                                                                              \
    "<block id='count_" name "' type='pl2.Iplus'><set pin='in1' value='1'/></block>"               \
    "<wire from='" name "' to='count_" name ".in0' feedback='true'/>"                              \
    "<wire from='count_" name ".aout' to='" name "'/>"

static const Sample *compile(const Place *places)
{
    g_autoptr(GString) xml = g_string_new("<project format='1'><loop id='1' period='100ms'/>"
                                          "<loop id='2' period='500ms'/>");

    add_bound(xml, "tank", "type='real'", "input", places[TANK]);
    add_bound(xml, "water", "type='real' safe='99' quality='water_ok'", "input", places[WATER]);
    add_bound(xml, "level", "type='int'", "input", places[LEVEL]);
    add_bound(xml, "heat", "type='bool' safe='0'", "output", places[HEAT]);
    add_bound(xml, "valve", "type='real' safe='7777'", "output", places[VALVE]);
    add_bound(xml, "hand", "type='int' initial='3' safe='5555'", "output", places[HAND]);
    add_bound(xml, "copy", "type='int'", "output", places[COPY]);
    g_string_append(xml, "<signal name='permit' type='bool' initial='1'/>"
                         "<signal name='water_ok' type='bool'/>"
                         "<signal name='fast' type='int'/><signal name='slow' type='int'/>"
                         "<sheet name='Fast' loop='1'>"
                         "<block id='cold' type='autograf.COMP'><set pin='B' value='4000'/></block>"
                         "<block id='both' type='autograf.AND' size='2'/>"
                         "<wire from='tank' to='cold.A'/><wire from='cold.LT' to='both.D0'/>"
                         "<wire from='permit' to='both.D1'/><wire from='both.Q' to='heat'/>"
                         "<wire from='level' to='copy'/>");
    g_string_append(xml, COUNTER("fast") "</sheet><sheet name='Slow' loop='2'>");
    g_string_append(xml, COUNTER("slow") "<wire from='water' to='valve'/></sheet></project>");
    return sample_of(xml->str);
}

const Program *program_number(unsigned number)
{
    static const Place heaters[] = {{3, COILS, 0}, {3, COILS, 6}, {4, COILS, 0}, {0}};
    static Program programs[PROGRAMS];
    Program *program = &programs[number];
    bool moved = number & 4;

    if (program->sample)
        return program;
    *program = (Program){
        .places =
            {
                [TANK] = number & 8 ? (Place){2, .index = 2} : (Place){1},
                [WATER] = {2},
                [LEVEL] = {1, .index = 5},
                [HEAT] = heaters[number % G_N_ELEMENTS(heaters)],
                /* One output takes over the address that the other leaves. */
                [VALVE] = {4, HOLDING, moved ? 3 : 0},
                [HAND] = moved ? (Place){4, HOLDING, 0} : (Place){2, HOLDING, 1},
                [COPY] = {3, HOLDING, 2},
            },
    };
    program->sample = compile(program->places);
    return program;
}

const Program *program_with_checksum(uint32_t checksum)
{
    for (unsigned i = 0; i < PROGRAMS; i++) {
        if (program_number(i)->sample->checksum == checksum)
            return program_number(i);
    }
    return NULL;
}
