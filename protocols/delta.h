/* Describes new bytes by what the receiver has already: a base, and the new bytes before them.
 *
 * A delta is a list of pieces. Each message holds whole pieces and depends on no earlier message,
 * so a transfer can go on from any offset. docs/internals/protocol.md gives the bytes. */
#pragma once

#include "protocols/varint.h"

typedef enum GwPieceKind {
    GW_PIECE_LITERAL = 0,
    GW_PIECE_REPEAT = 1,
    GW_PIECE_BASE = 2
} GwPieceKind;

typedef struct GwPiece {
    GwPieceKind kind;
    uint32_t length;
    uint32_t from;        /* where a copy starts. A repeat may run into its own output. */
    const uint8_t *bytes; /* of a literal */
} GwPiece;

/* Where a message stands. */
typedef struct GwDeltaCursor {
    uint32_t at;    /* in the new bytes */
    uint32_t shift; /* from there to the base, in the latest copy from it; begins as 0 */
} GwDeltaCursor;

size_t gw_piece_size(const GwDeltaCursor *cursor, const GwPiece *piece);

/* Writes the literal that runs from the cursor to `at`, then the copy, which may be NULL. When
 * they do not fit it writes what it can of the literal and returns false. */
bool gw_delta_write(GwWriter *writer, GwDeltaCursor *cursor, const uint8_t *bytes, uint32_t at,
                    const GwPiece *copy);

/* Reads a piece and moves the cursor past it. False unless it ends by `end` and lies within what
 * it copies from. */
bool gw_delta_read(GwReader *reader, GwDeltaCursor *cursor, uint32_t end, uint32_t base_length,
                   GwPiece *piece);

/* Writes the bytes from the cursor to `end` as literals and repeats, with no memory to search in.
 * False when the writer is full before that. */
bool gw_delta_pack(GwWriter *writer, GwDeltaCursor *cursor, const uint8_t *bytes, uint32_t end);

/* A hash that can slide along bytes, to find where two sides agree. */

#define GW_ROLL_FACTOR UINT32_C(0x9E3779B1)

static inline uint32_t gw_roll_hash(const uint8_t *bytes, size_t length)
{
    uint32_t hash = 0;

    for (size_t i = 0; i < length; i++)
        hash = hash * GW_ROLL_FACTOR + bytes[i];
    return hash;
}
