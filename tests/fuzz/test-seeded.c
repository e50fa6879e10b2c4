/* A short pass of every fuzz target that is the same each time: its seeds, among which is every
 * input that once found a fault, and then mutations of them. */
#include "fuzz.h"

enum { MUTATIONS = 300 };

static unsigned below(GRand *random, size_t end)
{
    return (unsigned)g_rand_int_range(random, 0, (int)MAX(end, 1));
}

static void mutate(GByteArray *bytes, GRand *random, GBytes *other)
{
    GwReader donor = fuzz_reader(other);
    unsigned at = below(random, bytes->len);
    unsigned from = below(random, donor.length);
    unsigned length = below(random, 24);

    if (bytes->len == 0)
        return;
    switch (below(random, 4)) {
    case 0:
        bytes->data[at] ^= (guint8)(1U << below(random, 8));
        break;
    case 1:
        bytes->data[at] = (guint8) "09-\xFF\x80\n\""[below(random, 8)];
        break;
    case 2:
        g_byte_array_remove_range(bytes, at, MIN(length, bytes->len - at));
        break;
    default:
        if (donor.length > 0)
            g_array_insert_vals((GArray *)bytes, at, donor.data + from,
                                (guint)MIN(length, donor.length - from));
    }
}

static void test_target(gconstpointer data)
{
    const FuzzTarget *target = data;
    g_autoptr(GPtrArray) seeds = fuzz_seeds(target);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    g_assert_cmpuint(seeds->len, >, 0);
    for (unsigned i = 0; i < seeds->len + MUTATIONS; i++) {
        GByteArray *bytes = g_bytes_unref_to_array(g_bytes_ref(seeds->pdata[i % seeds->len]));

        for (unsigned count = i < seeds->len ? 0 : 1 + below(random, 3); count > 0; count--)
            mutate(bytes, random, seeds->pdata[below(random, seeds->len)]);

        g_autoptr(GBytes) input = g_bytes_new(bytes->data, bytes->len);

        g_byte_array_unref(bytes);
        target->run(input);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; fuzz_target(i); i++) {
        g_autofree char *path = g_strconcat("/fuzz/", fuzz_target(i)->name, NULL);

        g_test_add_data_func(path, fuzz_target(i), test_target);
    }
    return g_test_run();
}
