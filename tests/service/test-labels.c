/* Label tables, and what is done with them: variables, forms, comparing and converting. */
#include "editor/service/compare.h"
#include "editor/service/dummy.h"
#include "editor/service/grids.h"
#include "fixture.h"
#include "hex.h"

#define HEAD "name,address,size,comment\n"
#define TABLE                                                                                      \
    HEAD "ADRPS,D000h,1,Adresa\nPOCET,D001h,2,\nTIN1,D003h,3,Posuv křivky\nNAZEV,D006h,8,\n"

static GwLabels *labels_of(const char *text, const char *name, GError **error)
{
    g_autoptr(GBytes) bytes = bytes_of(text);

    return gw_labels_parse(bytes, name, error);
}

static void test_sources(void)
{
    static const char *const sources[][2] = {
        {"a.MAC", "\t.Z80\r\nRAM\tequ\t0D000h\r\nN = 2\r\n\torg\tRAM\r\nADRPS:\tds\t1\t; Adresa\r\n"
                  "POCET\tdw\t0\r\nTIN1::\tDEFS\t(N+1)*1\t;Posuv "
                  "k\xF8ivky\r\nNAZEV:\tdb\t'a;b,c',1,2,3\r\n\x1A"},
        {"a.prn", "MACRO-80 3.44\tPAGE 1\n\n  0100    3E 01   START: LD A,1\n  D000            "
                  "ADRPS: DS 1 ;Adresa\n"
                  "  D001    0000    POCET: DW 0\n  D003            TIN1:  DS FLOAT ;Posuv křivky\n"
                  "  D006            NAZEV: DS 8\n"},
        {"a.CSV",
         "Tabulka\r\n\r\nName; Address ;SIZE;comment\r\nNAZEV;0xD006;8;\r\nADRPS;d000;;Adresa\r\n"
         "POCET;$D001;;\r\nTIN1;D003H;3;Posuv k\xF8ivky\r\n"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GwLabels) labels = labels_of(sources[i][1], sources[i][0], &error);

        g_assert_no_error(error);

        g_autofree char *csv = gw_labels_to_csv(labels);
        g_assert_cmpstr(csv, ==,
                        i == 0 ? HEAD "RAM,D000h,1,\nADRPS,D000h,1,Adresa\nPOCET,D001h,2,\n"
                                      "TIN1,D003h,3,Posuv křivky\nNAZEV,D006h,8,\n"
                               : TABLE);
    }
}

static void test_broken_tables(void)
{
    static const char *const cases[][3] = {
        {"a.mac", " org 0D000h\nA: ds 1\nB: ds WHAT\n", "a.mac:3: cannot work out 'WHAT'"},
        {"a.mac", "A: ds 1\n", "a.mac:1: the address of A is not known"},
        {"a.mac", " org 0FFFFh\nA: ds 2\n", "a.mac:2: this runs past the end"},
        {"a.mac", " org 0D000h\n ld a,1\nA: ds 1\n", "a.mac:3: the address of A"},
        {"a.mac", " org 100h\nA: ds 2\n", "no label from 8000"},
        {"a.csv", HEAD "A,D000,1,\nB,G000,1,\n", "a.csv:3: 'G000' is not a hexadecimal"},
        {"a.csv", HEAD "A,D000,1,\na,D001,1,\n", "at both D000 and D001"},
        {"a.lab", "", "unpublished"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(labels_of(cases[i][1], cases[i][0], &error));
        assert_contains(error->message, cases[i][2]);
    }
}

static void test_variables(void)
{
    static const char *const cases[][4] = {
        {"adrps", "1Fh", "1F", "31"},
        {"POCET", "258", "02 01", "258"},
        {"TIN1", "0,1", "3C 99 9A", "0.1"},
        {"TIN1+1:word", "0x1234", "34 12", "4660"},
        {"9000:text4", "a\\x01", "61 01 00 00", "a\\x01"},
    };
    static const char *const refused[][2] = {
        {"ADRPS", "256"}, {"TIN1", "1e30"}, {"TIN1", ""}, {"NAZEV", "123456789"}};
    g_autoptr(GwLabels) labels = labels_of(TABLE, ".csv", NULL);
    g_autoptr(GError) error = NULL;
    GwVariable variable;
    uint8_t bytes[8];

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(gw_labels_resolve(labels, cases[i][0], &variable, NULL));
        g_assert_true(gw_variable_parse(&variable, cases[i][1], bytes, NULL));
        assert_hex(bytes, variable.size, cases[i][2]);

        g_autofree char *text = gw_variable_format(&variable, bytes);
        g_assert_cmpstr(text, ==, cases[i][3]);
    }
    for (unsigned i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(
            gw_variable_parse(gw_labels_find(labels, refused[i][0]), refused[i][1], bytes, NULL));
    g_assert_false(gw_labels_resolve(labels, "FFFE:real", &variable, NULL));
    g_assert_false(gw_labels_resolve(labels, "TIM1", &variable, &error));
    assert_contains(error->message, "TIN1");
}

static const GwGrid *grid_called(const GArray *grids, const char *name)
{
    GW_EACH (const GwGrid, grid, grids) {
        if (g_str_equal(grid->name, name))
            return grid;
    }
    g_error("there is no table %s", name);
}

static void test_grids(void)
{
    static const char *const expected[][2] = {
        {"TIN", "TIN,1,2,3\nTIN,20,21,18\nC97,1,1.3,0.7\n"},
        {"loops", "POCEKV  Heating curve loops,3\n"},
        {"sensors", "KTED  Outdoor temperature,1\nKVID  Wind speed,8\n"},
        {"relays", "KRREG+3  Relay position,7\n"},
        {"ranges", "1,-45.75,105.989,0,-1.78\n"},
    };
    g_autofree GwMemory *memory = NULL;
    g_autoptr(GwLabels) labels = NULL;

    gw_practice_station(&memory, &labels);

    g_autoptr(GArray) grids = gw_grids_find(labels);
    for (unsigned i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autofree char *csv = gw_grid_to_csv(grid_called(grids, expected[i][0]), memory);

        assert_contains(csv, expected[i][1]);
    }
    g_assert_cmpfloat_with_epsilon(gw_grid_curve(grid_called(grids, "curves"), 1, memory, -9),
                                   21 + 1.3 * 30, 1e-3);
}

static GwMemory *memory_with(const char *hex)
{
    g_autoptr(GByteArray) bytes = hex_bytes(hex);
    GwMemory *memory = gw_memory_new();

    gw_memory_put(memory, (GwRange){0xD000, 0xD000 + bytes->len}, bytes->data);
    return memory;
}

static void test_compare(void)
{
    g_autoptr(GwLabels) labels = labels_of(TABLE, ".csv", NULL);
    g_autofree GwMemory *first = memory_with("01 05 00 44 40 00 61 00 00 00 00 00 00 00 01 02 03");
    g_autofree GwMemory *second = memory_with("01 05 00 44 20 00 3D 41 00 00 00 00 00 00 04 05");
    g_autoptr(GArray) findings = gw_memory_compare(first, second, labels);
    g_autofree char *csv = gw_findings_to_csv(findings, "a,b");

    g_assert_cmpstr(csv, ==,
                    "address,label,a,b\nD003h,TIN1,20,18\nD006h,NAZEV,a,'=A\nD00Eh,,01 02,04 05\n");
}

static void test_convert(void)
{
    g_autoptr(GwLabels) old_labels = labels_of(TABLE, ".csv", NULL);
    g_autoptr(GwLabels) new_labels =
        labels_of(HEAD "tin1,9000,3,\nPOCET,9003,1,\nADRPS,9004,1,\nNEW,9005,1,\n", ".csv", NULL);
    g_autofree GwMemory *old = memory_with("07 05 00 44 40 00 61 00 00 00 00 00 00 00");
    g_autofree GwMemory *converted = gw_memory_new();
    g_autoptr(GArray) findings = gw_memory_convert(old, old_labels, new_labels, converted);
    g_autofree char *csv = gw_findings_to_csv(findings, "a,b");

    assert_hex(gw_memory_at(converted, 0x9000), 6, "44 40 00 FF 07 FF");
    g_assert_cmpstr(csv, ==,
                    "address,label,a,b\nD001h,POCET,5,its size changes from 2 to 1\n"
                    "D006h,NAZEV,a,the new table lacks it\n9005h,NEW,,\"it is new, and has its "
                    "starting value\"\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/labels/sources", test_sources);
    g_test_add_func("/labels/broken-tables", test_broken_tables);
    g_test_add_func("/labels/variables", test_variables);
    g_test_add_func("/labels/grids", test_grids);
    g_test_add_func("/labels/compare", test_compare);
    g_test_add_func("/labels/convert", test_convert);
    return g_test_run();
}
