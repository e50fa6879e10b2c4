/* The terminals' contract, judged at the units, through a thousand random histories. GW_SEED plays
 * just that one. */
#include "history.h"

#include <glib.h>

enum { HISTORIES = 1000 };

static void test_histories(void)
{
    const char *seed = g_getenv("GW_SEED");
    uint32_t first = seed ? (uint32_t)g_ascii_strtoull(seed, NULL, 10) : 1;
    Tally tally = {0};

    for (uint32_t i = 0; i < (seed ? 1 : HISTORIES); i++)
        history_play(first + i, &tally);

    /* Or they would have passed by doing nothing. */
    g_assert_cmpuint(tally.writes, >=, 4 * tally.histories);
    g_assert_cmpuint(tally.readings, >=, 3 * tally.histories);
}

/* In each, a stray comes as the third differing reading of a value that is not restless. */
static void test_rare_histories(void)
{
    Tally tally = {0};

    history_play(12438, &tally);
    history_play(19923, &tally);
    history_play(30251, &tally);
    history_play(40506, &tally);
    g_assert_cmpuint(tally.readings, >, 0);
}

static void test_hang_before_the_first_scan(void)
{
    Tally tally = {0};

    history_play(81541, &tally);
    g_assert_cmpuint(tally.writes, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/contract/histories", test_histories);
    g_test_add_func("/contract/rare-histories", test_rare_histories);
    g_test_add_func("/contract/hang-before-the-first-scan", test_hang_before_the_first_scan);
    return g_test_run();
}
