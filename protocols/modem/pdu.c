#include "protocols/modem/pdu.h"

#include "protocols/modem/alphabet.h"
#include "protocols/modem/at.h"
#include "protocols/utf8.h"

enum { KIND_MASK = 0x03, DELIVER = 0x00, SUBMIT = 0x01, HAS_HEADER = 0x40 };
enum { UNKNOWN_NUMBER = 0x81, INTERNATIONAL_NUMBER = 0x91, NATIONAL_NUMBER = 0xA1 };
enum { CODING_SEPTETS = 0x00, CODING_UCS2 = 0x08 };
enum { MOST_SEPTETS = 160, MOST_UCS2 = 70, PART_UCS2 = 67, MOST_PARTS = 255 };

static const char hex_digits[] = "0123456789ABCDEF";

/* Sending */

static bool write_address(GwWriter *writer, const char *number)
{
    bool international = *number == '+';
    const char *digits = number + international;
    size_t count = strlen(digits);

    if (gw_at_number_flaw(number) || count == 0 || count > GW_SMS_DIGITS)
        return false;
    gw_write_u8(writer, (uint8_t)count);
    gw_write_u8(writer, international ? INTERNATIONAL_NUMBER : UNKNOWN_NUMBER);
    for (size_t i = 0; i < count; i += 2)
        gw_write_u8(writer, (i + 1 < count ? digits[i + 1] - '0' : 0xF) << 4 | (digits[i] - '0'));
    return true;
}

static void write_septets(GwWriter *writer, const char *text, unsigned count)
{
    unsigned bits = 0;
    unsigned held = 0;

    gw_write_u8(writer, CODING_SEPTETS);
    gw_write_u8(writer, (uint8_t)count);
    while (*text) {
        bits |= (unsigned)gw_septet_from_character(gw_utf8_next(&text)) << held;
        held += 7;
        if (held >= 8) {
            gw_write_u8(writer, (uint8_t)bits);
            bits >>= 8;
            held -= 8;
        }
    }
    if (held > 0)
        gw_write_u8(writer, (uint8_t)bits);
}

static void write_ucs2(GwWriter *writer, const char *text, unsigned count, uint8_t reference,
                       unsigned part, unsigned parts)
{
    const uint8_t header[] = {5, 0, 3, reference, (uint8_t)parts, (uint8_t)(part + 1)};
    size_t header_size = parts > 1 ? sizeof header : 0;
    unsigned first = part * PART_UCS2;
    unsigned end = part + 1 < parts ? first + PART_UCS2 : count;

    gw_write_u8(writer, CODING_UCS2);
    gw_write_u8(writer, (uint8_t)(header_size + 2 * (end - first)));
    gw_write_bytes(writer, header, header_size);
    for (unsigned i = 0; i < end; i++) {
        uint16_t character = gw_utf8_next(&text);

        if (i >= first) {
            gw_write_u8(writer, character >> 8);
            gw_write_u8(writer, (uint8_t)character);
        }
    }
}

bool gw_sms_encode(GwSubmit *submit, const char *number, const char *text, uint8_t reference,
                   unsigned part)
{
    uint8_t pdu[GW_SMS_OCTETS];
    GwWriter writer = gw_writer(pdu, sizeof pdu);
    unsigned count = 0;
    bool septets = true;

    for (const char *at = text; *at; count++)
        septets &= gw_septet_from_character(gw_utf8_next(&at)) >= 0 && count < MOST_SEPTETS;

    unsigned parts = septets || count <= MOST_UCS2 ? 1 : (count + PART_UCS2 - 1) / PART_UCS2;
    gw_write_u8(&writer, 0); /* the SIM's service centre */
    gw_write_u8(&writer, SUBMIT | (parts > 1 ? HAS_HEADER : 0));
    gw_write_u8(&writer, 0); /* the modem numbers the message */
    if (part >= parts || parts > MOST_PARTS || !write_address(&writer, number))
        return false;
    gw_write_u8(&writer, 0); /* no protocol above it */
    if (septets)
        write_septets(&writer, text, count);
    else
        write_ucs2(&writer, text, count, reference, part, parts);

    for (size_t i = 0; i < writer.at; i++) {
        submit->hex[2 * i] = hex_digits[pdu[i] >> 4];
        submit->hex[2 * i + 1] = hex_digits[pdu[i] & 0xF];
    }
    submit->hex[2 * writer.at] = '\0';
    submit->octets = (unsigned)writer.at - 1;
    return !writer.failed;
}

/* Receiving */

static int nibble(char digit)
{
    const char *at = strchr(hex_digits, digit >= 'a' && digit <= 'f' ? digit - 'a' + 'A' : digit);

    return at && digit ? (int)(at - hex_digits) : -1;
}

static bool unhex(GwWriter *writer, const char *hex)
{
    for (; *hex; hex += 2) {
        int high = nibble(hex[0]);
        int low = nibble(hex[1]);

        if (high < 0 || low < 0)
            return false;
        gw_write_u8(writer, (uint8_t)(high << 4 | low));
    }
    return !writer->failed;
}

static bool read_sender(GwReader *reader, char *sender)
{
    unsigned count = gw_read_u8(reader);
    uint8_t type = gw_read_u8(reader);
    const uint8_t *pairs = gw_read_bytes(reader, (count + 1) / 2);

    if (!pairs || count == 0 || count > GW_SMS_DIGITS)
        return false;
    if (type == INTERNATIONAL_NUMBER)
        *sender++ = '+';
    else if (type != UNKNOWN_NUMBER && type != NATIONAL_NUMBER)
        return false;
    for (unsigned i = 0; i < count; i++) {
        unsigned digit = pairs[i / 2] >> i % 2 * 4 & 0xF;

        if (digit > 9)
            return false;
        *sender++ = (char)('0' + digit);
    }
    return true;
}

static int swapped_decimal(uint8_t pair)
{
    return (pair & 0xF) * 10 + (pair >> 4);
}

static bool read_time(GwReader *reader, int64_t *time)
{
    enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, ZONE, FIELDS };
    enum { WEST = 0x08, DAYS_TO_2000 = 10957 };
    static const int days_before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    const uint8_t *stamp = gw_read_bytes(reader, FIELDS);
    int month = stamp ? swapped_decimal(stamp[MONTH]) : 0;

    if (month < 1 || month > 12)
        return false;

    int year = swapped_decimal(stamp[YEAR]);
    int leap_days = (year + (month > 2 ? 4 : 3)) / 4;
    int64_t days = DAYS_TO_2000 + 365 * year + leap_days + days_before[month - 1] +
                   swapped_decimal(stamp[DAY]) - 1;
    int zone = swapped_decimal(stamp[ZONE] & ~WEST) * (stamp[ZONE] & WEST ? -15 : 15);
    int minutes = swapped_decimal(stamp[HOUR]) * 60 + swapped_decimal(stamp[MINUTE]) - zone;

    *time = (days * 24 * 60 + minutes) * 60 + swapped_decimal(stamp[SECOND]);
    return true;
}

static bool read_septets(GwReader *reader, unsigned count, GwWriter *text)
{
    unsigned bits = 0;
    unsigned held = 0;
    bool escaped = false;

    for (unsigned i = 0; i < count; i++) {
        if (held < 7) {
            bits |= (unsigned)gw_read_u8(reader) << held;
            held += 8;
        }

        uint8_t septet = bits & 0x7F;
        uint16_t character = gw_septet_to_character(septet, escaped);

        bits >>= 7;
        held -= 7;
        escaped = !escaped && septet == GW_SEPTET_ESCAPE;
        if (character)
            gw_write_utf8(text, character);
        else if (!escaped)
            return false;
    }
    return !escaped;
}

/* A NUL would hide the rest of the text from whoever compares it. */
static bool read_ucs2(GwReader *reader, unsigned octets, GwWriter *text)
{
    for (unsigned i = 0; i < octets / 2; i++) {
        uint16_t character = gw_read_u8(reader) << 8;

        character |= gw_read_u8(reader);
        if (character == 0)
            return false;
        gw_write_utf8(text, (character & 0xF800) == 0xD800 ? 0xFFFD : character);
    }
    return octets % 2 == 0;
}

/* Leaves out the message class, which says only where a telephone would keep the text. */
static uint8_t without_class(uint8_t coding)
{
    return (coding & 0xF0) == 0xF0 ? coding & 0x04 : coding & ~0x13;
}

bool gw_sms_decode(GwDelivery *delivery, const char *hex, unsigned octets)
{
    uint8_t pdu[GW_SMS_OCTETS];
    GwWriter bytes = gw_writer(pdu, sizeof pdu);
    GwWriter text = gw_writer(delivery->text, GW_SMS_TEXT);

    memset(delivery, 0, sizeof *delivery);
    if (!unhex(&bytes, hex))
        return false;

    GwReader reader = gw_reader(pdu, bytes.at);
    gw_read_bytes(&reader, gw_read_u8(&reader)); /* the service centre */
    if (gw_reader_left(&reader) != octets ||
        (gw_read_u8(&reader) & (KIND_MASK | HAS_HEADER)) != DELIVER ||
        !read_sender(&reader, delivery->sender))
        return false;
    gw_read_u8(&reader); /* the protocol above it */

    uint8_t coding = without_class(gw_read_u8(&reader));
    if (!read_time(&reader, &delivery->time))
        return false;

    unsigned length = gw_read_u8(&reader);
    bool read = coding == CODING_SEPTETS
                    ? read_septets(&reader, length, &text)
                    : coding == CODING_UCS2 && read_ucs2(&reader, length, &text);
    return read && !reader.failed && !text.failed && gw_reader_left(&reader) == 0;
}
