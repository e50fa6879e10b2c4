/* Makers' register tables. The addresses expected follow the Modbus application protocol, 4.4. */
#include "editor/model/field/register-table.h"
#include "fixture.h"

static char *import(const char *csv, GwRegisterTable table)
{
    g_autoptr(GBytes) bytes = bytes_of(csv);
    g_autoptr(GError) error = NULL;
    GString *text = g_string_new(NULL);

    table.name = "t.csv";

    g_autoptr(GwProject) template = gw_register_table_import(bytes, &table, &error);
    if (!template)
        return g_string_free(g_string_append(text, error->message), FALSE);
    GW_EACH (const GwDeviceTerminal, terminal, template->terminals)
        g_string_append_printf(text, "%s %c %s%s%s; ", terminal->name, terminal->output ? '>' : '<',
                               gw_terminal_place(terminal), terminal->scale ? " * " : "",
                               terminal->scale ? terminal->scale : "");
    return g_string_free(text, FALSE);
}

static void expect(const char *csv, GwRegisterTable table, const char *words)
{
    g_autofree char *result = import(csv, table);

    assert_contains(result, words);
}

static void test_counting(void)
{
    static const char plain[] = "Name,Address,Data type\nA,1,INT16\nB,0x10,UINT32\n";
    static const char modicon[] = "Register,Name,Type\n1,C,\n00002,D,\n10001,E,\n30001,F,"
                                  "float\n40001,G,uint16\n400001,H,uint16\n465536,I,uint16\n";

    expect(plain, (GwRegisterTable){.counting = GW_COUNTS_FROM_0}, "A < hr 1 s16; B < hr 16 u32; ");
    expect(plain,
           (GwRegisterTable){
               .counting = GW_COUNTS_FROM_1, .low_word_first = true, .input_registers = true},
           "A < ir 0 s16; B < ir 15 u32le; ");
    expect(modicon, (GwRegisterTable){.counting = GW_COUNTS_FROM_40001},
           "C > coil 0; D > coil 1; E < di 0; F < ir 0 f32; G < hr 0 u16; H < hr 0 u16; I < hr "
           "65535 u16; ");
}

static void test_spreadsheet(void)
{
    expect("Meter "
           "XY;;\r\n\r\nAdresa;Description;Format;Factor;R/"
           "W;Function;Unit\r\n;Measurements\r\n10;Flow;Int16;0,1;R;04;°C\r\n11;Flow;Int16;1;R;04;-"
           "\r\n20h;Wanted;WORD;;R/W;Holding Register\r\n",
           (GwRegisterTable){0},
           "Flow < ir 10 s16 * 0.1; Flow (11) < ir 11 s16; Wanted > hr 32 u16; ");
}

static void test_mistakes(void)
{
    static const struct {
        GwCounting counting;
        const char *csv, *words;
    } cases[] = {
        {GW_COUNTS_FROM_1, "address,type\n0,u16\n",
         "t.csv:2: a table that counts from 1 has no address 0"},
        {GW_COUNTS_FROM_40001, "address,type\n40000,u16\n",
         "t.csv:2: a table that counts from 40001 has no"},
        {GW_COUNTS_FROM_40001, "address,type\n20001,u16\n", "t.csv:2: '20001' is no reference"},
        {GW_COUNTS_FROM_40001, "address,type,table\n40001,u16,ir\n", "but the row says 'ir'"},
        {GW_COUNTS_FROM_0, "address,type\n1,u16\n2,long\n", "t.csv:3: 'long' is not one of s16"},
        {GW_COUNTS_FROM_0, "address\n1\n", "t.csv:2: a register needs a data type"},
        {GW_COUNTS_FROM_0, "address,type\n65535,u32\n", "t.csv:2: "},
        {GW_COUNTS_FROM_0, "address,type\n1-2,u16\n", "'1-2' is no register address"},
        {GW_COUNTS_FROM_0, "address;type;scale\n1;u16;1,000\n", "t.csv:2: "},
        {GW_COUNTS_FROM_0, "address,type,table,access\n1,u16,ir,rw\n", "can only be read"},
        {GW_COUNTS_FROM_0, "name,type\nA,u16\n", "no header row with a column 'address'"},
        {GW_COUNTS_FROM_0, "address,type\n", "the table has no register"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++)
        expect(cases[i].csv, (GwRegisterTable){.counting = cases[i].counting}, cases[i].words);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tables/counting", test_counting);
    g_test_add_func("/tables/spreadsheet", test_spreadsheet);
    g_test_add_func("/tables/mistakes", test_mistakes);
    return g_test_run();
}
