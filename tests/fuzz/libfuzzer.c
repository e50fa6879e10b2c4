/* Runs the target that GW_FUZZ names under libFuzzer, after putting its seeds into the folder
 * GW_FUZZ_CORPUS. Without GW_FUZZ it lists the targets. */
#include "editor/base/file.h"
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const FuzzTarget *target;

/* NOLINTNEXTLINE(readability-non-const-parameter) */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    const char *name = g_getenv("GW_FUZZ");
    const char *corpus = g_getenv("GW_FUZZ_CORPUS");

    for (unsigned i = 0; (target = fuzz_target(i)) && g_strcmp0(target->name, name) != 0; i++) {
        if (!name)
            puts(target->name);
    }
    if (!target)
        exit(name != NULL);

    g_autoptr(GPtrArray) seeds = fuzz_seeds(target);

    for (unsigned i = 0; corpus && i < seeds->len; i++) {
        g_autofree char *path = g_strdup_printf("%s/seed-%u", corpus, i);

        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            gw_file_write(path, seeds->pdata[i], NULL);
    }
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) input = g_bytes_new_static(data, size);

    target->run(input);
    return 0;
}
