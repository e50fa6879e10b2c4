#include "samples.h"

const Sample *sample_of(const char *source)
{
    static GHashTable *samples;

    if (!samples)
        samples = g_hash_table_new(g_str_hash, g_str_equal);
    if (!g_hash_table_contains(samples, source)) {
        GBytes *bytes = g_bytes_new(source, strlen(source));
        g_autoptr(GwProgram) program = gw_compile_source(bytes, GW_COMPILE_FOR_STATION);
        g_autofree char *problems = gw_diagnostics_format(program->diagnostics, "sample");

        g_assert_cmpstr(program->image ? "" : problems, ==, "");

        Sample sample = {bytes, g_bytes_ref(program->image), program->checksum};
        g_hash_table_insert(samples, g_strdup(source), g_memdup2(&sample, sizeof sample));
    }
    return g_hash_table_lookup(samples, source);
}

const Sample *sample_plant(const char *head, const char *sheet, int slope)
{
    g_autofree char *source = g_strdup_printf(
        "<project format='1' name='Kotelna č. 1'>\r\n%s\n"
        "<signal name='outdoor' type='real' initial='-42.19923'/>\n"
        "<signal name='flow' type='real' safe='15'/>\n"
        "<signal name='scans' type='int' retain='true'/>\n"
        "<signal name='setpoint' type='real' initial='55' retain='true'/>\n"
        "<signal name='lagged' type='real'/>\n"
        "<sheet name='Count' loop='1'>\n"
        " <block id='count' type='pl2.Iplus'><set pin='in1' value='1'/></block>\n"
        " <block id='noise' type='plant.Noise'/><block id='lag' type='plant.Lag'/>\n"
        " <wire from='scans' to='count.in0' feedback='true'/><wire from='count.aout' to='scans'/>\n"
        " <wire from='noise.out' to='lag.in'/><wire from='lag.out' to='lagged'/>\n"
        " %s\n</sheet>\n"
        "<sheet name='Curve'>\n"
        " <block id='curve' type='pl2.Ekviterm'><set pin='sklon' value='%d'/>\n"
        "  <set pin='posuv' value='20' writable='true'/>\n"
        "  <set pin='TVPM' value='90'/><set pin='TVPN' value='20'/></block>\n"
        " <wire from='outdoor' to='curve.in'/><wire from='curve.#3' to='flow'/>\n"
        "</sheet></project>",
        head, sheet, slope);

    return sample_of(source);
}

enum { BLOCKS_A_SHEET = 25 };

static const struct {
    const char *id, *type, *input, *setting, *output;
} kinds[] = {
    {"sum", "pl2.Aplus", "ina", "inb", "aout"},     {"gain", "pl2.Amul", "ina", "inb", "aout"},
    {"floor", "pl2.Abig", "#3", "#4", "#5"},        {"ratio", "pl2.Adiv", "ina", "inb", "aout"},
    {"curve", "pl2.Ekviterm", "in", "posuv", "#3"}, {"less", "pl2.Amin", "ina", "inb", "aout"},
    {"ceiling", "pl2.Asmall", "#3", "#4", "#5"},
};

typedef struct Builder {
    GString *text, *wires;
    char from[64];
    int instances[G_N_ELEMENTS(kinds)];
} Builder;

static void add_block(Builder *b, unsigned kind, int instance, GRand *rand)
{
    int x = g_rand_int_range(rand, 4, 150);
    int y = g_rand_int_range(rand, 4, 100);

    g_string_append_printf(b->text,
                           "    <block id=\"%s%d\" type=\"%s\" instance=\"%d\" x=\"%d\" y=\"%d\">\n"
                           "      <set pin=\"%s\" value=\"%d.5\"/>\n    </block>\n",
                           kinds[kind].id, instance, kinds[kind].type, instance, x, y,
                           kinds[kind].setting, g_rand_int_range(rand, 1, 30));
    g_string_append_printf(b->wires, "    <wire from=\"%s\" to=\"%s%d.%s\"/>\n", b->from,
                           kinds[kind].id, instance, kinds[kind].input);
    g_snprintf(b->from, sizeof b->from, "%s%d.%s", kinds[kind].id, instance, kinds[kind].output);
}

static void add_sheet(Builder *b, int sheet, int insert_at, GRand *rand)
{
    g_string_append_printf(b->text, "  <sheet name=\"Circuit %d\">\n", sheet);
    g_snprintf(b->from, sizeof b->from, "in%d", sheet);
    for (int i = 0; i < BLOCKS_A_SHEET; i++) {
        unsigned kind = g_rand_int_range(rand, 0, G_N_ELEMENTS(kinds));

        if (sheet * BLOCKS_A_SHEET + i == insert_at) {
            g_autoptr(GRand) other = g_rand_new_with_seed(2);
            add_block(b, 0, 999, other);
        }
        add_block(b, kind, ++b->instances[kind], rand);
    }
    g_string_append_printf(b->text, "%s    <wire from=\"%s\" to=\"out%d\"/>\n  </sheet>\n",
                           b->wires->str, b->from, sheet);
    g_string_truncate(b->wires, 0);
}

const Sample *sample_large(int blocks, int insert_at)
{
    g_autoptr(GString) text = g_string_new("<project format=\"1\" name=\"Large\">\n");
    g_autoptr(GString) wires = g_string_new(NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    Builder builder = {text, wires};

    for (int i = 0; i < blocks / BLOCKS_A_SHEET * 2; i++)
        g_string_append_printf(text, "  <signal name=\"%s%d\" type=\"real\" instance=\"%d\"/>\n",
                               i % 2 ? "out" : "in", i / 2, i + 1);
    for (int sheet = 0; sheet < blocks / BLOCKS_A_SHEET; sheet++)
        add_sheet(&builder, sheet, insert_at, rand);
    return sample_of(g_string_append(text, "</project>\n")->str);
}
