#include "protocols/delta.h"

enum {
    KIND_BITS = 2,
    /* How far back gw_delta_pack() looks, and the shortest and longest repeat that it makes. */
    WINDOW = 1024,
    SHORTEST_REPEAT = 4,
    LONGEST_REPEAT = 255,
};

static uint32_t head_of(const GwPiece *piece)
{
    return piece->length << KIND_BITS | piece->kind;
}

static uint32_t argument_of(const GwDeltaCursor *cursor, const GwPiece *piece)
{
    if (piece->kind == GW_PIECE_REPEAT)
        return cursor->at - piece->from;
    return gw_zigzag(piece->from - cursor->at - cursor->shift);
}

static void pass(GwDeltaCursor *cursor, const GwPiece *piece)
{
    if (piece->kind == GW_PIECE_BASE)
        cursor->shift = piece->from - cursor->at;
    cursor->at += piece->length;
}

size_t gw_piece_size(const GwDeltaCursor *cursor, const GwPiece *piece)
{
    if (piece->kind == GW_PIECE_LITERAL)
        return gw_varint_size(head_of(piece)) + piece->length;
    return gw_varint_size(head_of(piece)) + gw_varint_size(argument_of(cursor, piece));
}

static void write_piece(GwWriter *writer, GwDeltaCursor *cursor, const GwPiece *piece)
{
    gw_write_varint(writer, head_of(piece));
    if (piece->kind == GW_PIECE_LITERAL)
        gw_write_bytes(writer, piece->bytes, piece->length);
    else
        gw_write_varint(writer, argument_of(cursor, piece));
    pass(cursor, piece);
}

bool gw_delta_write(GwWriter *writer, GwDeltaCursor *cursor, const uint8_t *bytes, uint32_t at,
                    const GwPiece *copy)
{
    GwPiece literal = {GW_PIECE_LITERAL, at - cursor->at, .bytes = bytes + cursor->at};
    size_t room = gw_writer_left(writer);

    if (literal.length > room)
        literal.length = (uint32_t)room;
    while (literal.length > 0 && gw_piece_size(cursor, &literal) > room)
        literal.length--;
    if (literal.length > 0)
        write_piece(writer, cursor, &literal);
    if (cursor->at < at || (copy && gw_piece_size(cursor, copy) > gw_writer_left(writer)))
        return false;
    if (copy)
        write_piece(writer, cursor, copy);
    return true;
}

bool gw_delta_read(GwReader *reader, GwDeltaCursor *cursor, uint32_t end, uint32_t base_length,
                   GwPiece *piece)
{
    uint32_t head = gw_read_varint(reader);
    bool within = false;

    *piece = (GwPiece){head & ((1 << KIND_BITS) - 1), head >> KIND_BITS};
    if (piece->kind == GW_PIECE_LITERAL) {
        piece->bytes = gw_read_bytes(reader, piece->length);
        within = true;
    } else if (piece->kind == GW_PIECE_REPEAT) {
        piece->from = cursor->at - gw_read_varint(reader);
        within = piece->from < cursor->at;
    } else if (piece->kind == GW_PIECE_BASE) {
        piece->from = cursor->at + cursor->shift + gw_unzigzag(gw_read_varint(reader));
        within = piece->from <= base_length && piece->length <= base_length - piece->from;
    }
    if (reader->failed || !within || piece->length == 0 || piece->length > end - cursor->at)
        return false;
    pass(cursor, piece);
    return true;
}

static GwPiece longest_repeat(const uint8_t *bytes, uint32_t at, uint32_t end)
{
    uint32_t most = end - at < LONGEST_REPEAT ? end - at : LONGEST_REPEAT;
    GwPiece best = {GW_PIECE_REPEAT};

    for (uint32_t back = 1; back <= at && back <= WINDOW && best.length < most; back++) {
        uint32_t length = 0;

        while (length < most && bytes[at - back + length] == bytes[at + length])
            length++;
        if (length > best.length)
            best = (GwPiece){GW_PIECE_REPEAT, length, at - back};
    }
    return best;
}

bool gw_delta_pack(GwWriter *writer, GwDeltaCursor *cursor, const uint8_t *bytes, uint32_t end)
{
    uint32_t at = cursor->at;

    while (at < end && at - cursor->at < gw_writer_left(writer)) {
        GwPiece repeat = longest_repeat(bytes, at, end);

        if (repeat.length < SHORTEST_REPEAT)
            at++;
        else if (gw_delta_write(writer, cursor, bytes, at, &repeat))
            at = cursor->at;
        else
            return false;
    }
    return gw_delta_write(writer, cursor, bytes, at, NULL) && at == end;
}
