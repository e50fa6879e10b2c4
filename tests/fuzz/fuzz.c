#include "fuzz.h"

#include "editor/base/file.h"
#include "fixture.h"
#include "hex.h"

const FuzzTarget *fuzz_target(unsigned index)
{
    const FuzzTarget *const lists[] = {fuzz_files, fuzz_links, fuzz_buses};

    for (unsigned i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (const FuzzTarget *target = lists[i]; target->name; target++) {
            if (index-- == 0)
                return target;
        }
    }
    return NULL;
}

static void add_lines(GPtrArray *seeds, const char *path)
{
    g_autofree char *text = g_strchomp(contents_of(path));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (GStrv line = lines; *line; line++) {
        if (**line != '#')
            g_ptr_array_add(seeds, g_byte_array_free_to_bytes(hex_bytes(*line)));
    }
}

/* By name, so that a seeded pass is the same everywhere. */
static void add_folder(GPtrArray *seeds, const char *relative, GBytes *(*convert)(GBytes *))
{
    g_autofree char *path = source_path(relative);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    g_autoptr(GList) names = NULL;

    for (const char *name; folder && (name = g_dir_read_name(folder));)
        names = g_list_insert_sorted(names, (gpointer)gw_intern_printf("%s/%s", path, name),
                                     (GCompareFunc)strcmp);
    for (GList *each = names; each; each = each->next) {
        g_autoptr(GBytes) bytes = gw_file_read(each->data, NULL);

        if (g_str_has_suffix(each->data, ".hex"))
            add_lines(seeds, each->data);
        else
            g_ptr_array_add(seeds, convert(bytes));
    }
}

GPtrArray *fuzz_seeds(const FuzzTarget *target)
{
    GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    add_folder(seeds, gw_intern_printf("tests/fuzz/seeds/%s", target->name), g_bytes_ref);
    if (target->from_example)
        add_folder(seeds, "resources/examples", target->from_example);
    return seeds;
}

uint8_t *fuzz_take(GwReader *input, size_t most, size_t *length)
{
    *length = gw_read_u8(input);
    *length = MIN(MAX(*length, 1), MIN(most, gw_reader_left(input)));
    return *length ? g_memdup2(gw_read_bytes(input, *length), *length) : NULL;
}

char *fuzz_text(GwReader input)
{
    g_autofree char *raw = gw_reader_left(&input) ? g_strndup((const char *)input.data + input.at,
                                                              gw_reader_left(&input))
                                                  : g_strdup("");

    return g_utf8_make_valid(raw, -1);
}
