/* Deltas: what the two encoders write comes back the same, and nothing reads out of bounds. */
#include "editor/target/link/transfer/differ.h"
#include "hex.h"

static bool apply(GByteArray *out, GBytes *base, uint32_t end, GwReader delta)
{
    const uint8_t *old = g_bytes_get_data(base, NULL);
    GwDeltaCursor cursor = {out->len};
    GwPiece piece;

    while (gw_reader_left(&delta) > 0) {
        if (!gw_delta_read(&delta, &cursor, end, g_bytes_get_size(base), &piece))
            return false;
        for (uint32_t i = 0; i < piece.length; i++) {
            const uint8_t *from = piece.kind == GW_PIECE_BASE ? old : out->data;
            uint8_t byte = piece.bytes ? piece.bytes[i] : from[piece.from + i];

            g_byte_array_append(out, &byte, 1);
        }
    }
    return true;
}

static char *decode(const char *hex)
{
    g_autoptr(GBytes) base = g_bytes_new_static("0123456789", 10);
    g_autoptr(GByteArray) delta = hex_bytes(hex);
    g_autoptr(GByteArray) out = g_byte_array_sized_new(1);

    if (!apply(out, base, 16, gw_reader(delta->data, delta->len)))
        return NULL;
    return g_strndup((char *)out->data, out->len);
}

static void test_format(void)
{
    static const char *const cases[][2] = {
        {"08 61 62 15 02", "abababa"}, /* a repeat runs into itself */
        {"0E 04 04 78 0A 00", "234x67"},
        {"0A 10 0A 13", "8901"},
        {"08 61"},       /* a literal that is cut off */
        {"00"},          /* no length */
        {"07 00"},       /* no such kind */
        {"05 01"},       /* a repeat from before the beginning */
        {"04 61 05 00"}, /* or of itself */
        {"2E 00"},       /* past the end of the base */
        {"06 01"},       /* before its beginning */
        {"2A 00 2A 13"}, /* past the end of the result */
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *result = decode(cases[i][0]);
        g_assert_cmpstr(result, ==, cases[i][1]);
    }
}

/* Pieces of the base, if there is one, among random letters. */
static GBytes *invent(GRand *rand, GBytes *base, int letters)
{
    GString *text = g_string_new("x");

    for (int pieces = g_rand_int_range(rand, 0, 40); pieces > 0; pieces--) {
        int size = base ? (int)g_bytes_get_size(base) : 1;
        int from = g_rand_int_range(rand, 0, size);

        if (base)
            g_string_append_len(text, (const char *)g_bytes_get_data(base, NULL) + from,
                                g_rand_int_range(rand, 0, MIN(size - from, 500) + 1));
        for (int count = g_rand_int_range(rand, 0, 100); count > 0; count--)
            g_string_append_c(text, (char)g_rand_int_range(rand, 0, letters));
    }
    return g_string_free_to_bytes(text);
}

static void test_round_trips(gconstpointer packing)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (int round = 0; round < 64; round++) {
        g_autoptr(GBytes) base = invent(rand, NULL, 1 << round % 8);
        g_autoptr(GBytes) wanted = invent(rand, base, 2 << round % 8);
        g_autoptr(GwDiffer) differ = gw_differ_new(base, wanted);
        g_autoptr(GByteArray) out = g_byte_array_new();
        const uint8_t *bytes = g_bytes_get_data(wanted, NULL);
        uint32_t length = g_bytes_get_size(wanted);

        while (out->len < length) {
            uint8_t message[200];
            GwWriter writer = gw_writer(message, g_rand_int_range(rand, 8, sizeof message));
            GwDeltaCursor cursor = {out->len};

            if (packing)
                gw_delta_pack(&writer, &cursor, bytes, length);
            else
                cursor.at = gw_differ_write(differ, out->len, 1000, &writer);
            g_assert_true(writer.at > 0 && !writer.failed);
            g_assert_true(apply(out, base, length, gw_reader(message, writer.at)));
            g_assert_cmpuint(out->len, ==, cursor.at);
        }
        g_assert_cmpmem(out->data, out->len, bytes, length);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/delta/format", test_format);
    g_test_add_data_func("/delta/differ", NULL, test_round_trips);
    g_test_add_data_func("/delta/pack", "", test_round_trips);
    return g_test_run();
}
