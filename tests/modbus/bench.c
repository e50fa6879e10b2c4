#include "bench.h"

void bench_start(Site *site, const char *content, const char *arguments)
{
    g_autofree char *source = g_strconcat("<project format='1'>", content, "</project>", NULL);
    g_autofree char *all = g_strconcat("--image p.gwi ", arguments, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(source, strlen(source));

    site_put(site, "p.gwp", bytes);
    g_assert_cmpint(site_run(site, "gwctl build p.gwp -o p.gwi"), ==, 0);
    site_start(site, all);
}

static void run_gwctl(Site *site, const char *verb, const char *operands)
{
    g_autofree char *command = g_strdup_printf("gwctl %s %s --project p.gwp LINK", verb, operands);

    g_assert_cmpint(site_run(site, command), ==, 0);
}

bool bench_reads(Site *site, const char *references, const char *values)
{
    run_gwctl(site, "read", references);
    g_strstrip(g_strdelimit(site->out, "\n", ' '));
    g_test_message("%s: %s", references, site->out);
    return g_str_equal(site->out, values);
}

void bench_write(Site *site, const char *assignments)
{
    run_gwctl(site, "write", assignments);
}
