/* Bounds-checked reading and writing of byte buffers: little-endian, unless a name has "be".
 *
 * Running past the end sets a sticky flag and yields zeros, so a parser reads a whole record and
 * checks once. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct GwReader {
    const uint8_t *data;
    size_t length;
    size_t at;
    bool failed;
} GwReader;

typedef struct GwWriter {
    uint8_t *data;
    size_t capacity;
    size_t at;
    bool failed;
} GwWriter;

static inline GwReader gw_reader(const void *data, size_t length)
{
    return (GwReader){.data = data, .length = length};
}

static inline size_t gw_reader_left(const GwReader *reader)
{
    return reader->length - reader->at;
}

/* The next count bytes in place, or NULL when there are fewer. */
static inline const uint8_t *gw_read_bytes(GwReader *reader, size_t count)
{
    if (reader->failed || count > gw_reader_left(reader)) {
        reader->failed = true;
        return NULL;
    }
    reader->at += count;
    return reader->data + reader->at - count;
}

static inline uint8_t gw_read_u8(GwReader *reader)
{
    const uint8_t *p = gw_read_bytes(reader, 1);
    return p ? p[0] : 0;
}

static inline uint16_t gw_read_u16(GwReader *reader)
{
    const uint8_t *p = gw_read_bytes(reader, 2);
    return p ? (uint16_t)(p[0] | p[1] << 8) : 0;
}

static inline uint32_t gw_read_u32(GwReader *reader)
{
    const uint8_t *p = gw_read_bytes(reader, 4);
    return p ? p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24 : 0;
}

static inline uint64_t gw_read_u64(GwReader *reader)
{
    uint64_t low = gw_read_u32(reader);
    return low | (uint64_t)gw_read_u32(reader) << 32;
}

static inline uint16_t gw_read_be16(GwReader *reader)
{
    const uint8_t *p = gw_read_bytes(reader, 2);

    return p ? (uint16_t)(p[0] << 8 | p[1]) : 0;
}

static inline uint32_t gw_read_be32(GwReader *reader)
{
    uint32_t high = gw_read_be16(reader);

    return high << 16 | gw_read_be16(reader);
}

static inline GwWriter gw_writer(void *data, size_t capacity)
{
    return (GwWriter){.data = data, .capacity = capacity};
}

static inline size_t gw_writer_left(const GwWriter *writer)
{
    return writer->capacity - writer->at;
}

static inline void gw_write_bytes(GwWriter *writer, const void *bytes, size_t count)
{
    if (writer->failed || count > gw_writer_left(writer)) {
        writer->failed = true;
    } else if (count > 0) {
        memcpy(writer->data + writer->at, bytes, count);
        writer->at += count;
    }
}

static inline void gw_write_u8(GwWriter *writer, uint8_t value)
{
    gw_write_bytes(writer, &value, 1);
}

static inline void gw_write_u16(GwWriter *writer, uint16_t value)
{
    const uint8_t bytes[] = {(uint8_t)value, (uint8_t)(value >> 8)};
    gw_write_bytes(writer, bytes, sizeof bytes);
}

static inline void gw_write_u32(GwWriter *writer, uint32_t value)
{
    gw_write_u16(writer, (uint16_t)value);
    gw_write_u16(writer, (uint16_t)(value >> 16));
}

static inline void gw_write_u64(GwWriter *writer, uint64_t value)
{
    gw_write_u32(writer, (uint32_t)value);
    gw_write_u32(writer, (uint32_t)(value >> 32));
}

static inline void gw_write_be16(GwWriter *writer, uint16_t value)
{
    gw_write_u16(writer, (uint16_t)(value << 8 | value >> 8));
}

static inline void gw_write_be32(GwWriter *writer, uint32_t value)
{
    gw_write_be16(writer, (uint16_t)(value >> 16));
    gw_write_be16(writer, (uint16_t)value);
}

/* The check byte of IEC 60870-5-1's FT1.2 frame, which M-Bus and EPSNET use too. */
static inline uint8_t gw_sum8(const uint8_t *bytes, size_t length)
{
    unsigned sum = 0;

    for (size_t i = 0; i < length; i++)
        sum += bytes[i];
    return (uint8_t)sum;
}
