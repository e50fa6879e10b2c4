#include "protocols/sha256.h"

#include <string.h>

enum { ROUNDS = 64, INNER_PAD = 0x36, OUTER_PAD = 0x5C };

static const uint32_t round_constants[ROUNDS] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2,
};

static uint32_t rotate(uint32_t word, unsigned bits)
{
    return word >> bits | word << (32 - bits);
}

/* The message schedule is a ring of its latest 16 words. */
static uint32_t schedule(uint32_t ring[16], const uint8_t *block, unsigned round)
{
    if (round < 16) {
        const uint8_t *p = block + 4 * round;
        return ring[round] = (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | p[2] << 8 | p[3];
    }

    uint32_t early = ring[(round + 1) % 16];
    uint32_t late = ring[(round + 14) % 16];
    return ring[round % 16] += (rotate(early, 7) ^ rotate(early, 18) ^ early >> 3) +
                               (rotate(late, 17) ^ rotate(late, 19) ^ late >> 10) +
                               ring[(round + 9) % 16];
}

static void compress(GwSha256 *sha)
{
    enum { A, B, C, D, E, F, G, H };
    uint32_t ring[16];
    uint32_t v[8];

    memcpy(v, sha->state, sizeof v);
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint32_t first = v[H] + (rotate(v[E], 6) ^ rotate(v[E], 11) ^ rotate(v[E], 25)) +
                         ((v[E] & v[F]) ^ (~v[E] & v[G])) + round_constants[round] +
                         schedule(ring, sha->block, round);
        uint32_t second = (rotate(v[A], 2) ^ rotate(v[A], 13) ^ rotate(v[A], 22)) +
                          ((v[A] & v[B]) ^ (v[A] & v[C]) ^ (v[B] & v[C]));

        for (unsigned i = H; i > A; i--)
            v[i] = v[i - 1];
        v[E] += first;
        v[A] = first + second;
    }
    for (unsigned i = A; i <= H; i++)
        sha->state[i] += v[i];
}

static void add_byte(GwSha256 *sha, uint8_t byte)
{
    sha->block[sha->length++ % GW_SHA256_BLOCK] = byte;
    if (sha->length % GW_SHA256_BLOCK == 0)
        compress(sha);
}

void gw_sha256_begin(GwSha256 *sha)
{
    *sha = (GwSha256){.state = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F,
                                0x9B05688C, 0x1F83D9AB, 0x5BE0CD19}};
}

void gw_sha256_add(GwSha256 *sha, const void *data, size_t length)
{
    for (size_t i = 0; i < length; i++)
        add_byte(sha, ((const uint8_t *)data)[i]);
}

void gw_sha256_end(GwSha256 *sha, uint8_t digest[GW_SHA256_BYTES])
{
    uint64_t bits = sha->length * 8;

    add_byte(sha, 0x80);
    while (sha->length % GW_SHA256_BLOCK != GW_SHA256_BLOCK - sizeof bits)
        add_byte(sha, 0);
    for (int shift = 56; shift >= 0; shift -= 8)
        add_byte(sha, (uint8_t)(bits >> shift));
    for (unsigned i = 0; i < GW_SHA256_BYTES; i++)
        digest[i] = (uint8_t)(sha->state[i / 4] >> (24 - i % 4 * 8));
}

void gw_sha256(const void *data, size_t length, uint8_t digest[GW_SHA256_BYTES])
{
    GwSha256 sha;

    gw_sha256_begin(&sha);
    gw_sha256_add(&sha, data, length);
    gw_sha256_end(&sha, digest);
}

static void begin_with_key(GwSha256 *sha, const uint8_t *key, size_t length, uint8_t pad)
{
    uint8_t digest[GW_SHA256_BYTES];

    if (length > GW_SHA256_BLOCK) {
        gw_sha256(key, length, digest);
        key = digest;
        length = sizeof digest;
    }
    gw_sha256_begin(sha);
    for (size_t i = 0; i < GW_SHA256_BLOCK; i++)
        add_byte(sha, i < length ? key[i] ^ pad : pad);
}

void gw_hmac_begin(GwSha256 *sha, const void *key, size_t key_length)
{
    begin_with_key(sha, key, key_length, INNER_PAD);
}

void gw_hmac_end(GwSha256 *sha, const void *key, size_t key_length, uint8_t mac[GW_SHA256_BYTES])
{
    gw_sha256_end(sha, mac);
    begin_with_key(sha, key, key_length, OUTER_PAD);
    gw_sha256_add(sha, mac, GW_SHA256_BYTES);
    gw_sha256_end(sha, mac);
}
