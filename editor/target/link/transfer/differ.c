#include "editor/target/link/transfer/differ.h"

enum { HASH_BITS = 16, DEEPEST_SEARCH = 128 };

/* Chains together the places that begin with the same few bytes, each to the one before it. Places
 * are counted from 1, so that 0 ends a chain. */
typedef struct Index {
    GwPieceKind kind;
    GwReader text;
    uint32_t width;
    uint32_t *latest, *earlier;
} Index;

/* Projects repeat themselves so much that a narrow index has chains too long to find the one place
 * where a long match goes on; a wide index finds it. */
enum { INDEXES = 4, NARROW = 4, WIDE = 24 };

struct GwDiffer {
    GwReader base, bytes;
    Index indexes[INDEXES];
    uint32_t shift; /* of the latest copy from the base, across messages */
};

typedef struct Match {
    GwPiece piece;
    gint64 gain; /* bytes saved over a literal */
} Match;

static uint32_t hash_at(const uint8_t *bytes, uint32_t width)
{
    return gw_roll_hash(bytes, width) * GW_ROLL_FACTOR >> (32 - HASH_BITS);
}

static Index index_new(GwPieceKind kind, GwReader text, uint32_t width)
{
    Index index = {kind, text, width, g_new0(uint32_t, 1 << HASH_BITS),
                   g_new0(uint32_t, text.length + 1)};

    for (uint32_t at = 0; at + width <= text.length; at++) {
        uint32_t *latest = &index.latest[hash_at(text.data + at, width)];

        index.earlier[at] = *latest;
        *latest = at + 1;
    }
    return index;
}

static GwReader reader_of(GBytes *bytes)
{
    return bytes ? gw_reader(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))
                 : gw_reader(NULL, 0);
}

GwDiffer *gw_differ_new(GBytes *base, GBytes *bytes)
{
    GwDiffer *differ = g_new0(GwDiffer, 1);

    differ->base = reader_of(base);
    differ->bytes = reader_of(bytes);
    differ->indexes[0] = index_new(GW_PIECE_BASE, differ->base, WIDE);
    differ->indexes[1] = index_new(GW_PIECE_BASE, differ->base, NARROW);
    differ->indexes[2] = index_new(GW_PIECE_REPEAT, differ->bytes, WIDE);
    differ->indexes[3] = index_new(GW_PIECE_REPEAT, differ->bytes, NARROW);
    return differ;
}

void gw_differ_free(GwDiffer *differ)
{
    for (unsigned i = 0; i < INDEXES; i++) {
        g_free(differ->indexes[i].latest);
        g_free(differ->indexes[i].earlier);
    }
    g_free(differ);
}

static void consider(const GwDiffer *differ, const GwDeltaCursor *cursor, uint32_t end,
                     GwPiece piece, Match *best)
{
    const GwReader *text = piece.kind == GW_PIECE_BASE ? &differ->base : &differ->bytes;
    const uint8_t *wanted = differ->bytes.data + cursor->at;
    size_t most = piece.from < text->length ? MIN(text->length - piece.from, end - cursor->at) : 0;

    while (piece.length < most && text->data[piece.from + piece.length] == wanted[piece.length])
        piece.length++;

    gint64 gain = (gint64)piece.length - (gint64)gw_piece_size(cursor, &piece);
    if (gain > best->gain)
        *best = (Match){piece, gain};
}

static Match best_match(const GwDiffer *differ, GwDeltaCursor cursor, uint32_t end)
{
    Match best = {0};

    consider(differ, &cursor, end, (GwPiece){GW_PIECE_BASE, .from = cursor.at + differ->shift},
             &best);
    for (const Index *index = differ->indexes; index < differ->indexes + INDEXES; index++) {
        if (cursor.at + index->width > differ->bytes.length)
            continue;

        uint32_t place = index->kind == GW_PIECE_REPEAT
                             ? index->earlier[cursor.at]
                             : index->latest[hash_at(differ->bytes.data + cursor.at, index->width)];
        for (unsigned depth = 0; place > 0 && depth < DEEPEST_SEARCH; depth++) {
            consider(differ, &cursor, end, (GwPiece){index->kind, .from = place - 1}, &best);
            place = index->earlier[place - 1];
        }
    }
    return best;
}

/* A copy costs the literal after it a head of its own, and may hide a better one a byte later. */
static bool is_worth_it(const GwDiffer *differ, GwDeltaCursor cursor, uint32_t end,
                        const Match *match)
{
    cursor.at++;
    return match->gain > 0 &&
           (cursor.at == end || best_match(differ, cursor, end).gain <= match->gain + 1);
}

uint32_t gw_differ_write(GwDiffer *differ, uint32_t at, uint32_t most, GwWriter *writer)
{
    uint32_t end = at + MIN(most, (uint32_t)differ->bytes.length - at);
    GwDeltaCursor cursor = {at};

    while (at < end && at - cursor.at < gw_writer_left(writer)) {
        GwDeltaCursor here = {at, cursor.shift};
        Match match = best_match(differ, here, end);

        if (!is_worth_it(differ, here, end, &match)) {
            at++;
            continue;
        }
        if (!gw_delta_write(writer, &cursor, differ->bytes.data, at, &match.piece))
            return cursor.at;
        if (match.piece.kind == GW_PIECE_BASE)
            differ->shift = cursor.shift;
        at = cursor.at;
    }
    gw_delta_write(writer, &cursor, differ->bytes.data, at, NULL);
    return cursor.at;
}
