#include "protocols/promos/qk.h"

enum { CURSOR = 1 << 0, LARGE_CURSOR = 1 << 1, ROW_SHIFT = 5, COLUMN_MASK = 31 };

/* The display's code is that of the HD44780, on which such displays are built. */
enum { DEGREE = 0xB0, DISPLAY_DEGREE = 0xDF, FIRST_LETTER = 0xC0 };

static const char code[] = {'Q', 'K'};

static bool take_code(GwReader *reader)
{
    const uint8_t *bytes = gw_read_bytes(reader, sizeof code);

    return bytes && memcmp(bytes, code, sizeof code) == 0;
}

void gw_qk_ask(GwWriter *writer, const uint8_t *keys, size_t count)
{
    gw_write_bytes(writer, code, sizeof code);
    gw_write_u8(writer, (uint8_t)count);
    gw_write_bytes(writer, keys, count);
}

void gw_qk_answer(GwWriter *writer, const GwQkAnswer *answer)
{
    gw_write_bytes(writer, code, sizeof code);
    gw_write_u8(writer, answer->dropped);
    gw_write_u8(writer, (answer->cursor ? CURSOR : 0) | (answer->large_cursor ? LARGE_CURSOR : 0));
    gw_write_u8(writer, (uint8_t)(answer->row << ROW_SHIFT | answer->column));
    gw_write_u8(writer, answer->lamps);
    gw_write_bytes(writer, answer->video, sizeof answer->video);
}

bool gw_qk_take_request(const GwPromosFrame *frame, GwReader *keys)
{
    *keys = gw_reader(frame->body, frame->length);
    if (!take_code(keys))
        return false;

    size_t count = gw_read_u8(keys);
    return !keys->failed && count == gw_reader_left(keys);
}

bool gw_qk_take_answer(const GwPromosFrame *frame, GwQkAnswer *answer)
{
    GwReader reader = gw_reader(frame->body, frame->length);

    if (!take_code(&reader) || gw_qk_take_request(frame, &(GwReader){0}))
        return false;
    answer->dropped = gw_read_u8(&reader);

    uint8_t mode = gw_read_u8(&reader);
    uint8_t position = gw_read_u8(&reader);
    answer->row = position >> ROW_SHIFT & (GW_QK_ROWS - 1);
    answer->column = position & COLUMN_MASK;
    answer->cursor = (mode & CURSOR) && answer->column < GW_QK_COLUMNS;
    answer->large_cursor = mode & LARGE_CURSOR;
    answer->lamps = gw_read_u8(&reader);

    const uint8_t *video = gw_read_bytes(&reader, sizeof answer->video);
    if (video)
        memcpy(answer->video, video, sizeof answer->video);
    return video && gw_reader_left(&reader) == 0;
}

static bool is_plain(unsigned character)
{
    return character >= ' ' && character <= '~';
}

uint8_t gw_qk_from_unicode(unsigned character)
{
    static const char letters[] =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy"
        "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
        "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

    if (is_plain(character))
        return (uint8_t)character;
    if (character == DEGREE)
        return DISPLAY_DEGREE;
    return character - FIRST_LETTER < sizeof letters - 1 ? letters[character - FIRST_LETTER] : '?';
}

unsigned gw_qk_to_unicode(uint8_t byte)
{
    if (byte == DISPLAY_DEGREE)
        return DEGREE;
    return is_plain(byte) ? byte : '?';
}
