/* The model's side of the seam for languages. This program has a table of languages of its own, so
 * to it SAIA is a language that the build lacks. */
#include "editor/model/diff.h"
#include "editor/model/edit/rename.h"
#include "editor/model/language.h"
#include "editor/model/search.h"
#include "fixture.h"

/* In the language "names", each line is the name of a signal, which it reads. */
static void list_uses(const GwProject *project, GArray *uses)
{
    g_auto(GStrv) lines = g_strsplit(gw_project_sheet(project, 0)->listing, "\n", -1);

    for (unsigned i = 0; lines[i]; i++)
        gw_array_add(uses, &(GwListingUse){0, i, gw_intern(lines[i])});
}

static char *rename_in(const char *text, const char *from, const char *to, bool is_block,
                       GError **error)
{
    if (strchr(to, ' ')) {
        gw_fail(error, "a name has no spaces");
        return NULL;
    }

    GString *renamed = g_string_new(text);
    g_string_replace(renamed, from, to, 0);
    return g_string_free(renamed, FALSE);
}

static char *diff(const char *before, const char *after, bool *logic)
{
    *logic = g_ascii_strcasecmp(before, after) != 0;
    return g_strdup("other words");
}

static const GwLanguage names = {"names", "Names", list_uses, NULL, rename_in, diff};
const GwLanguage *const gw_languages[] = {&names, NULL};

#define FILE_WITH(name, listing)                                                                   \
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"                                                 \
    "<project format=\"1\">\n"                                                                     \
    "  <signal name=\"" name "\" type=\"bool\" instance=\"1\" key=\"k\"/>\n"                       \
    "  <sheet name=\"s\">\n"                                                                       \
    "    <!-- remark -->\n"                                                                        \
    "    " listing "</listing>\n"                                                                  \
    "  </sheet>\n"                                                                                 \
    "</project>\n"
#define NAMES(text) "<listing language=\"names\">\n" text
#define SAIA "<listing>\n\tOUT O 7 ; &lt;fan&gt;\n"

static void assert_one_change(const char *before, const char *after, bool logic, const char *text)
{
    g_autoptr(GwProject) old = parse(before);
    g_autoptr(GwProject) new = parse(after);
    g_autoptr(GArray) changes = gw_diff(old, new);

    g_assert_cmpuint(changes->len, >=, 1);
    g_assert_true(g_array_index(changes, GwChange, 0).logic == logic);
    g_assert_cmpstr(g_array_index(changes, GwChange, 0).text, ==, text);
}

static void test_saved_whole(void)
{
    static const char *const files[] = {
        FILE_WITH("O7", SAIA),
        FILE_WITH("pump", NAMES("pump")),
        FILE_WITH("pump", "<listing language=\"future\">\npump := TRUE;"),
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GwProject) project = parse(files[i]);
        g_autofree char *saved = text_of(project);

        g_assert_cmpstr(saved, ==, files[i]);
    }
}

static void test_spelt_names(void)
{
    g_autoptr(GwProject) project = parse(FILE_WITH("pump", NAMES("other\npump")));
    g_autoptr(GArray) uses = gw_find_uses(project, "pump");
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(uses->len, ==, 1);
    g_assert_cmpuint(g_array_index(uses, GwMatch, 0).listing_line, ==, 2);
    g_assert_true(gw_rename_signal(project, gw_intern("pump"), "fan", NULL));

    g_autofree char *saved = text_of(project);
    g_assert_cmpstr(saved, ==, FILE_WITH("fan", NAMES("other\nfan")));
    g_assert_false(gw_rename_signal(project, gw_intern("fan"), "big fan", &error));
    g_assert_cmpstr(error->message, ==,
                    "the listing 's' cannot follow the new name: a name has no spaces");
}

static void test_diff(void)
{
    assert_one_change(FILE_WITH("a", NAMES("a")), FILE_WITH("a", NAMES("b")), true,
                      "sheet 's': other words");
    assert_one_change(FILE_WITH("a", NAMES("a")), FILE_WITH("a", NAMES("A")), false,
                      "sheet 's': other words");
    assert_one_change(FILE_WITH("a", NAMES("a")), FILE_WITH("a", "<listing>\na"), true,
                      "sheet 's': language names → (default)");
}

/* Nobody here can tell which names such a listing depends on. */
static void test_lacking_language(void)
{
    g_autoptr(GwProject) project = parse(FILE_WITH("O7", SAIA));
    g_autoptr(GError) error = NULL;

    g_assert_false(gw_rename_signal(project, gw_intern("O7"), "fan", &error));
    assert_contains(error->message, "without the language 'saia'");
    assert_one_change(FILE_WITH("O7", SAIA), FILE_WITH("fan", SAIA), true,
                      "signal 'fan': answers to O7 → fan");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/listings/saved-whole", test_saved_whole);
    g_test_add_func("/listings/spelt-names", test_spelt_names);
    g_test_add_func("/listings/diff", test_diff);
    g_test_add_func("/listings/lacking-language", test_lacking_language);
    return g_test_run();
}
