/* Czech and Polish, whose locales have a decimal comma: the words change, and the files do not. */
#include "fixture.h"

#define WRONG                                                                                      \
    PROJECT("<sheet name='s'><block id='a' type='pl2.Not'/><wire from='t' to='a.in0'/></sheet>")

static void speak(const char *language)
{
    g_autofree char *locale = g_strconcat(language, ".UTF-8", NULL);
    g_autofree char *line =
        g_strdup_printf("localedef -i %s -f UTF-8 %s/%s", language, scratch_folder(), locale);
    int status;

    g_assert_true(g_spawn_command_line_sync(line, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_setenv("LOCPATH", scratch_folder(), TRUE);
    g_setenv("LC_ALL", locale, TRUE);
}

/* All that gwctl writes for machines, in one text. */
static char *files_and_tables(void)
{
    g_autofree char *example = source_path("resources/examples/heating-circuit.gwp");
    g_autofree char *xml = contents_of(example);
    g_autofree char *path = scratch_file("p.gwp", xml);
    g_autofree char *table = scratch_file("t.csv", "name;initial\nboiler;79,5\n");
    g_autofree char *trace = NULL;
    g_autofree char *signals = NULL;

    g_assert_cmpint(run_gwctl(NULL, NULL, "signals %s --import %s", path, table), ==, 0);
    g_assert_cmpint(run_gwctl(&signals, NULL, "signals %s", path), ==, 0);
    g_assert_cmpint(run_gwctl(&trace, NULL, "sim %s --for 2,5s", path), ==, 0);

    g_autofree char *saved = contents_of(path);
    assert_contains(saved, "initial=\"79.5\"");
    return g_strconcat(saved, signals, trace, NULL);
}

static void test_language(gconstpointer data)
{
    const char *const *words = data;
    g_autofree char *wrong = scratch_file("wrong.gwp", WRONG);
    g_autofree char *english = files_and_tables();
    g_autofree char *problems = NULL;
    g_autofree char *modules = NULL;

    speak(words[0]);

    g_autofree char *translated = files_and_tables();
    g_assert_cmpint(run_gwctl(NULL, &problems, "check %s", wrong), ==, 1);
    g_assert_cmpint(run_gwctl(&modules, NULL, "module list"), ==, 0);
    g_unsetenv("LOCPATH");
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_assert_cmpstr(translated, ==, english);
    assert_contains(problems, "wrong.gwp:1: error: ");
    assert_contains(problems, words[1]);
    g_assert_null(strstr(modules, "Boiler"));
}

int main(int argc, char **argv)
{
    static const char *const czech[] = {"cs_CZ", "signál „t“ neexistuje"};
    static const char *const polish[] = {"pl_PL", "nie ma sygnału „t”"};

    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/languages/czech", czech, test_language);
    g_test_add_data_func("/languages/polish", polish, test_language);
    return g_test_run();
}
