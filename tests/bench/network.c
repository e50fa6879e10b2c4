#include "network.h"

#include <string.h>

/* No two neighbours have the same settings. */
static unsigned gain_percent(unsigned cell)
{
    return 50 + cell * 7 % 90;
}

static unsigned bias(unsigned cell)
{
    return 10 + cell * 11 % 40;
}

static unsigned delay_ms(unsigned cell)
{
    return NETWORK_PERIOD_MS * (1 + cell % 4);
}

/* In a template, @ is the cell's number and ^ the previous cell's output. */
static void add_cell(GString *out, const char *template, unsigned cell, const char *previous)
{
    g_autofree char *filled =
        g_strdup_printf(template, gain_percent(cell), bias(cell), delay_ms(cell));
    g_autofree char *number = g_strdup_printf("%u", cell);
    g_autoptr(GString) text = g_string_new(filled);

    g_string_replace(text, "@", number, 0);
    g_string_replace(text, "^", previous, 0);
    g_string_append(out, text->str);
}

GBytes *network_project(unsigned blocks)
{
    static const char template[] =
        "<block id='e@' type='pl2.Amin'/>\n"
        "<block id='p@' type='pl2.Amul'><set pin='inb' value='%ue-2'/></block>\n"
        "<block id='s@' type='pl2.Aplus'><set pin='inb' value='%u'/></block>\n"
        "<block id='l@' type='pl2.Almt'><set pin='hlimit' value='80'/><set pin='llimit' "
        "value='5'/></block>\n"
        "<block id='c@' type='pl2.Amin'><set pin='inb' value='30'/></block>\n"
        "<block id='a@' type='pl2.And2'/>\n"
        "<block id='d@' type='pl2.Delay'><set pin='timelh' value='%u'/><set pin='timel' "
        "value='20'/></block>\n"
        "<block id='o@' type='pl2.Or2'/>\n"
        "<block id='r@' type='pl2.Rsko'/>\n"
        "<block id='m@' type='pl2.Amux'/>\n"
        "<wire from='setpoint' to='e@.ina'/><wire from='^' to='e@.inb'/>\n"
        "<wire from='e@.aout' to='p@.ina'/><wire from='p@.aout' to='s@.ina'/>\n"
        "<wire from='s@.aout' to='l@.ina'/><wire from='l@.aout' to='c@.ina'/>\n"
        "<wire from='c@.binout' to='a@.in0'/><wire from='enable' to='a@.in1'/>\n"
        "<wire from='a@.q' to='d@.in0'/>\n"
        "<wire from='d@.q' to='o@.in0'/><wire from='manual' to='o@.in1'/>\n"
        "<wire from='o@.q' to='r@.in0'/><wire from='reset' to='r@.in1'/>\n"
        "<wire from='p@.aout' to='m@.ina'/><wire from='l@.aout' to='m@.inb'/><wire from='r@.q' "
        "to='m@.switch'/>\n";
    GString *xml =
        g_string_new("<project format='1'>\n"
                     "<signal name='setpoint' type='real'/><signal name='measured' type='real'/>\n"
                     "<signal name='enable' type='bool'/><signal name='manual' "
                     "type='bool'/><signal name='reset' type='bool'/>\n");

    for (unsigned sheet = 0; sheet < blocks / NETWORK_SHEET_BLOCKS; sheet++) {
        char previous[24] = "measured";

        g_string_append_printf(
            xml, "<signal name='out%u' type='real'/><sheet name='s%u' loop='1'>\n", sheet, sheet);
        for (unsigned cell = sheet * NETWORK_CELLS; cell < (sheet + 1) * NETWORK_CELLS; cell++) {
            add_cell(xml, template, cell, previous);
            g_snprintf(previous, sizeof previous, "m%u.aout", cell);
        }
        g_string_append_printf(xml, "<wire from='%s' to='out%u'/></sheet>\n", previous, sheet);
    }
    return g_string_free_to_bytes(g_string_append(xml, "</project>\n"));
}

/* As lean as a code generator could make it: settings are constants, only the pins that are wired
 * are worked out, only state and each cell's output are stored, and nothing is checked. */
char *network_source(unsigned blocks)
{
    static const char template[] =
        "{\n"
        "float p = (setpoint - ^) * %ue-2f, l = p + %u;\n"
        "l = l > 5 ? l : 5; l = l < 80 ? l : 80;\n"
        "_Bool a = (l - 30 > 0) & enable;\n"
        "if (a != state[@].input) { state[@].input = a; state[@].due = now + (a ? %u : 20); }\n"
        "if (now >= state[@].due) state[@].delayed = a;\n"
        "state[@].latch = (state[@].latch | state[@].delayed | manual) & !reset;\n"
        "out[@] = state[@].latch ? l : p;\n"
        "}\n";
    unsigned cells = blocks / NETWORK_SHEET_BLOCKS * NETWORK_CELLS;
    GString *c = g_string_new(NULL);

    g_string_printf(c,
                    "float in[5], out[%u];\n"
                    "struct { unsigned long long due; _Bool input, delayed, latch; } state[%u];\n"
                    "void scan(unsigned long long now) {\n"
                    "const float setpoint = in[0], measured = in[1];\n"
                    "const _Bool enable = in[2], manual = in[3], reset = in[4];\n",
                    cells, cells);
    for (unsigned cell = 0; cell < cells; cell++) {
        g_autofree char *previous =
            cell % NETWORK_CELLS ? g_strdup_printf("out[%u]", cell - 1) : g_strdup("measured");

        add_cell(c, template, cell, previous);
    }
    return g_string_free(g_string_append(c, "}\n"), FALSE);
}
