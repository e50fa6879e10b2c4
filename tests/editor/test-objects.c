/* The catalogue of objects, .PWI files and the browser's tree. */
#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/model/catalogue.h"
#include "editor/model/objects/description.h"
#include "editor/model/objects/objects.h"
#include "editor/session/object-tree.h"
#include "fixture.h"

static void assert_catalogue_is_known(const char *relative)
{
    g_autofree char *path = source_path(relative);
    g_autoptr(GBytes) bytes = gw_file_read(path, NULL);
    if (!bytes) {
        g_test_skip("the reference material is not beside this tree");
        return;
    }

    g_autoptr(GArray) rows = gw_csv_parse(bytes, path, "item_name", NULL);
    char name[GW_PIN_NAME_SIZE];
    GwSlot slot;

    g_assert_cmpuint(rows->len, ==, 1 + 2814);
    for (unsigned i = 1; i < rows->len; i++) {
        GStrv cells = g_array_index(rows, GwCsvRow, i).cells;
        const GwBlockType *type = gw_objects_by_number(g_ascii_strtoull(cells[0], NULL, 10));

        g_assert_cmpstr(gw_type_short_name(type), ==, cells[1]);
        g_assert_true(gw_slot_by_item(type, 0, g_ascii_strtoull(cells[2], NULL, 10), &slot));
        if (!g_ascii_isdigit(*cells[3]))
            g_assert_cmpstr(gw_slot_name(&slot, name), ==, cells[3]);
        g_assert_cmpstr(gw_role_letter(slot.role), ==, cells[4]);
        g_assert_cmpstr(gw_slot_datatype(type, &slot), ==, cells[5]);
    }
}

static void test_own_catalogue(void)
{
    assert_catalogue_is_known("resources/line2-objects.tsv");
}

static void test_reference_catalogue(void)
{
    assert_catalogue_is_known("../shared/pl2-objects.tsv");
}

static void test_browse_only_is_refused(void)
{
    g_autofree char *problems =
        problems_of(PROJECT("<sheet><block id='a' type='pl2.EESA'/></sheet>"));

    assert_contains(problems, "error: block 'a': pl2.EESA can be browsed");
}

/* In Windows-1250, with DOS line ends. */
static const char pwi[] =
    "OBJECT\r\nLEVEL 1\r\n IDENT\t201\r\nJMENO \"LONG_NAME\"\r\nNAZEV \"Mixer\"\r\nATRIBUTY ( "
    "JEDEN )\r\nD_OUT\r\n"
    "ITEM\r\nIDENT 16\r\nJMENO \"line_____0\"\r\nHELP2 \"v\xFDstup 0. \xF8\xE1"
    "dku\"\r\nTYP USER\r\nSUBTYP STRING\r\nITEM_END\r\n"
    "DATA_USER\r\nitem\r\nident 5\r\njmeno \"gain\"\r\ntyp float\r\nitem_end\r\n"
    "ITEM\r\nIDENT 9999\r\nJMENO \"HELPINDEX\"\r\nTYP "
    "LONG\r\nITEM_END\r\nDATA_USER_END\r\nOBJECT_END\r\n";

static void test_pwi(void)
{
    g_autoptr(GBytes) bytes = bytes_of(pwi);
    g_autoptr(GwDescription) description = gw_pwi_parse(bytes, "m.pwi", NULL);
    const GwBlockType *type = &description->type;

    g_assert_cmpstr(type->name, ==, "pl2.Mixer");
    g_assert_cmpuint(type->object, ==, 201);
    g_assert_cmpuint(type->outputs.count + type->parameters.count + type->inputs.count, ==, 2);
    g_assert_cmpstr(type->outputs.pins[0].name, ==, "line_0");
    g_assert_cmpstr(type->outputs.pins[0].title, ==, "výstup 0. řádku");
    g_assert_cmpint(type->outputs.pins[0].type, ==, GW_TEXT);
    g_assert_cmpint(type->parameters.pins[0].format, ==, GW_FORMAT_FLOAT);
    for (size_t length = 0; length < strlen(pwi) - strlen("\r\n"); length++) {
        g_autoptr(GBytes) start = g_bytes_new(pwi, length);
        g_autoptr(GError) error = NULL;

        g_assert_null(gw_pwi_parse(start, "m.pwi", &error));
        g_assert_true(g_str_has_prefix(error->message, "m.pwi:"));
    }
}

static void test_import(void)
{
    g_autofree char *good = scratch_file("mixer.pwi", pwi);
    g_autofree char *bad = scratch_file(
        "bad.pwi", "OBJECT\nIDENT 202\nNAZEV X\nITEM\nIDENT 3\nTYP QUAD\nITEM_END\nOBJECT_END\n");
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;

    g_assert_cmpint(run_gwctl(NULL, &err, "describe %s %s", good, bad), ==, 1);
    assert_contains(err, "bad.pwi:7: item 3 has the type 'QUAD'");
    g_assert_cmpint(run_gwctl(&out, NULL, "blocks --tsv"), ==, 0);
    assert_contains(out, "pl2.Mixer\t201\t5\tgain\tP\tFLOAT\tbrowse-only\n");
}

static void test_item_map(void)
{
    g_autofree char *out = NULL;

    g_assert_cmpint(run_gwctl(&out, NULL, "items '%s/resources/examples/heating-curve.gwp'",
                              g_getenv("GW_SOURCE_DIR")),
                    ==, 0);
    assert_contains(out, "\n151,1,5,pl2.Ekviterm,curve.sklon,P,FLOAT,");
    assert_contains(out, "\n256,2,3,signal,flow,P,FLOAT,°C,,0,100\n");
}

static void assert_rows(const GArray *rows, const char *expected)
{
    g_autoptr(GString) names = g_string_new(NULL);

    GW_EACH (const GwTreeRow, row, rows)
        g_string_append_printf(names, "%s%s", names->len ? "|" : "", row->name);
    g_assert_cmpstr(names->str, ==, expected);
}

static void test_tree(void)
{
    g_autoptr(GwProject) project =
        parse(PROJECT("<signal name='s' type='int'/><sheet><block id='curve' "
                      "type='pl2.Ekviterm'/><block id='n' type='pl2.Not'/></sheet>"));
    g_autoptr(GwObjectTree) tree = gw_object_tree_new();

    assert_rows(gw_object_tree_rows(tree, project, ""), "Not|Ekviterm|Signals");
    assert_rows(gw_object_tree_rows(tree, project, "SKLON"), "Ekviterm|curve|sklon");
    assert_rows(gw_object_tree_rows(tree, project, "256/1/3"), "Signals|s");
    gw_object_tree_unfold(tree, (GwAddress){103, 1});
    assert_rows(gw_object_tree_rows(tree, project, ""),
                "Not|n|priorita|rychlost|in0|q|nq|Ekviterm|Signals");
    assert_rows(gw_object_tree_rows(tree, NULL, "18/2/3"), "CAIO|CAIO 2|in0|More instances…");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/objects/own-catalogue", test_own_catalogue);
    g_test_add_func("/objects/reference-catalogue", test_reference_catalogue);
    g_test_add_func("/objects/browse-only-is-refused", test_browse_only_is_refused);
    g_test_add_func("/objects/pwi", test_pwi);
    g_test_add_func("/objects/import", test_import);
    g_test_add_func("/objects/item-map", test_item_map);
    g_test_add_func("/objects/tree", test_tree);
    return g_test_run();
}
