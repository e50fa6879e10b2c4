/* A package is what a station keeps of a program: the image and the project's source. */
#pragma once

#include "editor/target/link/client.h"
#include "protocols/sha256.h"

typedef struct GwPackage {
    GBytes *bytes; /* NULL when only the digest is known, or there is no package */
    uint32_t length;
    uint8_t digest[GW_SHA256_BYTES]; /* zeros for none */
} GwPackage;

/* With no image, there is no package. The source may be NULL. */
GwPackage gw_package_new(GBytes *image, GBytes *source);
void gw_package_clear(GwPackage *package);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwPackage, gw_package_clear)

/* Takes over the bytes. */
GwPackage gw_package_from_bytes(GBytes *bytes);

bool gw_package_equal(const GwPackage *a, const GwPackage *b);
bool gw_package_split(const GwPackage *package, GBytes **image, GBytes **source);

/* Writes the beginning of the digest, which names a package within a transfer. */
void gw_package_write_tag(GwWriter *writer, const GwPackage *package);

/* In download.c: sends the package as its difference from the station's, which is `base`. The
 * station holds it ready, and does nothing with it yet. */
bool gw_package_send(GwClient *client, const GwPackage *base, const GwPackage *package,
                     GError **error);

/* Sends the request that makes the station change to it. */
bool gw_package_commit(GwClient *client, GwOpcode opcode, const GwWriter *payload, GError **error);

/* In inspect.c: reads a length and a digest from a reply, and then fetches what they name. */
bool gw_package_read_name(const GwClient *client, GwReader *reply, GwPackage *package,
                          GError **error);
bool gw_package_fetch(GwClient *client, const GwPackage *guess, bool needed, GwPackage *package,
                      GError **error);

/* Finds out the station's package, fetching only what the guess lacks. When that is
 * much and it is not `needed`, the bytes are left out. */
bool gw_package_recover(GwClient *client, const GwPackage *guess, bool needed, GwPackage *package,
                        GError **error);
