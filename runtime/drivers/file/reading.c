#include "runtime/drivers/file/reading.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdint.h>

/* A DS18B20's scratchpad. Until its first conversion it holds 85 °C, with COUNT_REMAIN at 0Ch,
 * where a true 85 °C has 10h. A conversion that ran out of power leaves 07FFh. */
enum { SCRATCHPAD_BYTES = 9, COUNT_REMAIN = 6, POWER_ON_COUNT = 0x0C };
enum { POWER_ON = 85000, FAILED_CONVERSION = 127937 };

#define READING " t="

/* False unless the line begins with nine bytes in hexadecimal. */
static bool read_scratchpad(const char *line, uint8_t bytes[SCRATCHPAD_BYTES])
{
    for (unsigned i = 0; i < SCRATCHPAD_BYTES; i++, line += strlen("00 ")) {
        if (!g_ascii_isxdigit(line[0]) || !g_ascii_isxdigit(line[1]) || line[2] != ' ')
            return false;
        bytes[i] = (uint8_t)(g_ascii_xdigit_value(line[0]) << 4 | g_ascii_xdigit_value(line[1]));
    }
    return true;
}

/* x^8 + x^5 + x^4 + 1, from the lowest bit. It is 0 over bytes that end with their own. */
static uint8_t crc8(const uint8_t *bytes, size_t length)
{
    uint8_t crc = 0;

    for (size_t i = 0; i < length; i++) {
        crc ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++)
            crc = (uint8_t)(crc >> 1 ^ (crc & 1 ? 0x8C : 0));
    }
    return crc;
}

static const char *check_scratchpad(const char *line, double number)
{
    static const uint8_t zeros[SCRATCHPAD_BYTES];
    uint8_t bytes[SCRATCHPAD_BYTES];

    if (!read_scratchpad(line, bytes))
        return NULL;
    if (crc8(bytes, sizeof bytes) != 0)
        return _("the sensor's checksum is wrong");
    if (memcmp(bytes, zeros, sizeof bytes) == 0)
        return _("the sensor reads as all zeros; its data wire is held low");
    if (number == POWER_ON && bytes[COUNT_REMAIN] == POWER_ON_COUNT)
        return _("the sensor has not measured since it was powered; check its supply");
    if (number == FAILED_CONVERSION)
        return _("the sensor's measurement failed; check its supply");
    return NULL;
}

static const char *parse_number(const char *text, double *number)
{
    char *end;

    *number = g_ascii_strtod(text, &end);
    if (end == text || end[strspn(end, " \t\r\n\f")] || !isfinite(*number))
        return _("the file holds no number");
    return NULL;
}

/* w1_slave has the kernel's verdict on its first line, and the value on its second. */
const char *gw_reading_parse(const char *text, double *number)
{
    const char *reading = strstr(text, READING);
    const char *second = strchr(text, '\n');

    if (!reading)
        return parse_number(text, number);
    if (!strstr(text, "YES"))
        return _("the sensor's checksum is wrong");

    const char *problem = parse_number(reading + strlen(READING), number);
    if (!problem)
        problem = check_scratchpad(text, *number);
    if (!problem && second)
        problem = check_scratchpad(second + 1, *number);
    return problem;
}

bool gw_reading_is_doubtful(double number)
{
    return number == 0 || number == POWER_ON || number == FAILED_CONVERSION;
}
