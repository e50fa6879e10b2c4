/* The CRC-32 of IEEE 802.3 and zlib. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Continues crc over more bytes; begin with 0. */
uint32_t gw_crc32(uint32_t crc, const void *data, size_t length);
