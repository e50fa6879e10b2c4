/* SHA-256 and HMAC against GLib's, across every boundary of a block. */
#include "protocols/sha256.h"

#include <glib.h>

enum { LONGEST = 300 };

static uint8_t data[LONGEST];

static void test_digest(void)
{
    for (size_t length = 0; length <= LONGEST; length++) {
        g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
        uint8_t ours[GW_SHA256_BYTES];
        uint8_t theirs[GW_SHA256_BYTES];

        gw_sha256(data, length, ours);
        g_checksum_update(checksum, data, (gssize)length);
        g_checksum_get_digest(checksum, theirs, &(gsize){sizeof theirs});
        g_assert_cmpmem(ours, sizeof ours, theirs, sizeof theirs);
    }
}

static void test_hmac(void)
{
    for (size_t key = 0; key <= LONGEST; key++) {
        g_autoptr(GHmac) hmac = g_hmac_new(G_CHECKSUM_SHA256, data, key);
        uint8_t ours[GW_SHA256_BYTES];
        uint8_t theirs[GW_SHA256_BYTES];
        GwSha256 sha;

        gw_hmac_begin(&sha, data, key);
        gw_sha256_add(&sha, data + key, LONGEST - key);
        gw_hmac_end(&sha, data, key, ours);
        g_hmac_update(hmac, data + key, (gssize)(LONGEST - key));
        g_hmac_get_digest(hmac, theirs, &(gsize){sizeof theirs});
        g_assert_cmpmem(ours, sizeof ours, theirs, sizeof theirs);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < LONGEST; i++)
        data[i] = (uint8_t)(i * 167 + 13);
    g_test_add_func("/sha256/digest", test_digest);
    g_test_add_func("/sha256/hmac", test_hmac);
    return g_test_run();
}
