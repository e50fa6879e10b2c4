/* Input past the limits of model/bounds.h is refused by name, by a gwctl that has little memory. */
#include "editor/model/file/writer.h"
#include "fixture.h"

#include <sys/resource.h>

enum { MEMORY_CAP = 768 << 20 };

typedef struct Case {
    const char *name, *command;
    const char *head, *repeated, *tail; /* a '#' in the middle one is its number */
    unsigned times;
    const char *message;
} Case;

#define BEGIN "<project format='1'>\n"
#define END "</project>"
#define CHECK "p.gwp", "check p.gwp"

static const Case cases[] = {
    {CHECK, BEGIN, "                                                                ", END, 1 << 20,
     "cannot read p.gwp: it has more than 64 MiB"},
    {CHECK, BEGIN "<sheet>", "<note/>\n", "</sheet>" END, 1000000,
     "p.gwp:1000000: error: a file has at most 1000000 elements"},
    {CHECK, BEGIN, "<x a='' b='' c='' d=''/>\n", END, 750000,
     "p.gwp:750001: error: a file has at most 1000000 elements and 3000000 attributes"},
    {CHECK, BEGIN "<sheet", " a#=''", "/>" END, 500000, "100 to an element"},
    {CHECK, BEGIN, "<x>", END, 900000, "p.gwp:2: error: malformed XML"},
    {CHECK, BEGIN, "<x/>\n", END, 900000, "and at least 1 more problem"},
    {CHECK, BEGIN "<sheet>", "<block id='b#' type='autograf.OR'/>\n", "</sheet>" END, 100001,
     "p.gwp:100002: error: a <project> holds at most 100000 of <block>"},
    {CHECK, BEGIN, "<signal name='s#' type='bool'/>\n", END, 100001, "at most 100000 of <signal>"},
    {CHECK, BEGIN, "<sheet/>", END, 10001, "at most 10000 of <sheet>"},
    {CHECK, BEGIN, "<module name='m#'/>", END, 1001, "at most 1000 of <module>"},
    {CHECK, BEGIN "<sheet><block id='b' type='autograf.OR'>", "<set pin='D#' value='1'/>",
     "</block></sheet>" END, 1001, "a <block> holds at most 1000 of <set>"},
    {"p.xml", "import p.xml -o o.gwp", "<project>", "<a/>", END, 1000000,
     "p.xml:1: a file has at most"},
    {"p.src", "import p.src -o o.gwp", "", "NOP\n", "", 1000001,
     "p.src:1000001: a file has at most 1000000 lines"},
    {"p.csv", "import p.csv -o o.gwp", "gate,a,op,b,out,ton,toff\n", ",", "", 20000000,
     "p.csv:2: a table has at most 16384 columns"},
    {"p.csv", "rt labels p.csv", "name,address,size,comment,a,b,c,d,e,f\n", "x\n", "", 500000,
     "p.csv:500001: a table has at most 16384 columns and 5000000 cells"},
};

/* ASan reserves terabytes of addresses. */
static void cap_memory(gpointer unused)
{
#ifndef __SANITIZE_ADDRESS__
    setrlimit(RLIMIT_AS, &(struct rlimit){MEMORY_CAP, MEMORY_CAP});
#endif
}

static void repeat(GString *text, const char *pattern, unsigned times)
{
    const char *number = strchr(pattern, '#');

    for (unsigned i = 0; i < times; i++) {
        if (number)
            g_string_append_printf(text, "%.*s%u%s", (int)(number - pattern), pattern, i,
                                   number + 1);
        else
            g_string_append(text, pattern);
    }
}

static void expect_refusal(const char *name, const GString *text, const char *command,
                           const char *message)
{
    g_autofree char *path = scratch_file(name, text->str);
    g_autofree char *line = g_strdup_printf("'%s/gwctl' %s", g_getenv("GW_BUILD_DIR"), command);
    g_auto(GStrv) words = NULL;
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status;

    g_assert_true(g_shell_parse_argv(line, NULL, &words, NULL));
    g_assert_true(g_spawn_sync(scratch_folder(), words, NULL, 0, cap_memory, NULL, &out, &err,
                               &status, NULL));
    g_assert_true(WIFEXITED(status));
    g_assert_cmpint(WEXITSTATUS(status), ==, 1);

    g_autofree char *both = g_strconcat(out, err, NULL);
    assert_contains(both, message);
}

static void test_case(gconstpointer data)
{
    const Case *each = data;
    g_autoptr(GString) text = g_string_new(each->head);

    repeat(text, each->repeated, each->times);
    g_string_append(text, each->tail);
    expect_refusal(each->name, text, each->command, each->message);
}

/* A small file that would unfold to a hundred million wires. */
static void test_unfolded_wires(void)
{
    g_autoptr(GString) text =
        g_string_new(BEGIN "<module name='m'><signal name='a' type='bool'/><sheet>");

    repeat(text, "<wire from='a' to='a'/>", 10000);
    g_string_append(text, "</sheet></module><sheet>");
    repeat(text, "<block id='b#' type='module.m'/>", 10000);
    g_string_append(text, "</sheet>" END);
    expect_refusal("p.gwp", text, "check p.gwp", "and 2000000 elements in all");
}

static void test_saving(void)
{
    g_autofree char *path = scratch_file("kept.gwp", "as it was");
    g_autoptr(GwProject) project = gw_project_new();
    g_autoptr(GError) error = NULL;

    for (unsigned i = 0; i < 10001; i++)
        gw_project_add_sheet(project, "");
    g_assert_false(gw_project_save(project, path, &error));
    assert_contains(error->message, "could not be opened again: a <project> holds at most 10000");

    g_autofree char *kept = contents_of(path);
    g_assert_cmpstr(kept, ==, "as it was");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(gw_intern_printf("/bounds/%u", i + 1), &cases[i], test_case);
    g_test_add_func("/bounds/unfolded-wires", test_unfolded_wires);
    g_test_add_func("/bounds/saving", test_saving);
    return g_test_run();
}
