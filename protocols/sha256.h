/* SHA-256 (FIPS 180-4) and HMAC-SHA-256 (RFC 2104). */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { GW_SHA256_BYTES = 32, GW_SHA256_BLOCK = 64 };

typedef struct GwSha256 {
    uint32_t state[8];
    uint64_t length;
    uint8_t block[GW_SHA256_BLOCK];
} GwSha256;

void gw_sha256_begin(GwSha256 *sha);
void gw_sha256_add(GwSha256 *sha, const void *data, size_t length);
void gw_sha256_end(GwSha256 *sha, uint8_t digest[GW_SHA256_BYTES]);
void gw_sha256(const void *data, size_t length, uint8_t digest[GW_SHA256_BYTES]);

/* Between these two, the message goes to gw_sha256_add(). Both take the same key. */
void gw_hmac_begin(GwSha256 *sha, const void *key, size_t key_length);
void gw_hmac_end(GwSha256 *sha, const void *key, size_t key_length, uint8_t mac[GW_SHA256_BYTES]);
