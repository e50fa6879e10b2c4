#include "protocols/modem/at.h"

#define DIGITS "0123456789"

/* A code that ends in a space or a colon may have more after it. */
static const struct {
    const char *code;
    GwAtAnswer answer;
} results[] = {
    {"OK", GW_AT_OK},
    {"ERROR", GW_AT_ERROR},
    {"+CME ERROR:", GW_AT_ERROR},
    {"+CMS ERROR:", GW_AT_ERROR},
    {"CONNECT", GW_AT_CONNECT},
    {"CONNECT ", GW_AT_CONNECT},
    {"BUSY", GW_AT_NO_CALL},
    {"NO ANSWER", GW_AT_NO_CALL},
    {"NO CARRIER", GW_AT_NO_CALL},
    {"NO DIALTONE", GW_AT_NO_CALL},
    {"NO DIAL TONE", GW_AT_NO_CALL},
};

static GwAtAnswer classify(const char *line)
{
    for (size_t i = 0; i < sizeof results / sizeof results[0]; i++) {
        const char *code = results[i].code;
        size_t length = strlen(code);

        if (strncmp(line, code, length) == 0 && (!line[length] || strchr(" :", code[length - 1])))
            return results[i].answer;
    }
    return GW_AT_TEXT;
}

static GwAtAnswer end_line(GwAtReader *reader)
{
    bool empty = reader->length == 0 && !reader->spoilt;

    reader->line[reader->spoilt ? 0 : reader->length] = '\0';
    reader->length = 0;
    reader->spoilt = false;
    return empty ? GW_AT_NOTHING : classify(reader->line);
}

GwAtAnswer gw_at_feed(GwAtReader *reader, uint8_t byte)
{
    if (byte == '\r' || byte == '\n')
        return end_line(reader);
    if (byte == ' ' && reader->length == 1 && reader->line[0] == '>' && !reader->spoilt) {
        end_line(reader);
        return GW_AT_PROMPT;
    }
    if (byte == 0 || reader->length == GW_AT_LINE)
        reader->spoilt = true;
    else
        reader->line[reader->length++] = (char)byte;
    return GW_AT_NOTHING;
}

/* Up to five digits and the character that must follow them. Gives what comes next, or NULL. */
static const char *read_field(const char *text, char end, unsigned *number)
{
    text += strspn(text, " ");

    size_t digits = strspn(text, DIGITS);
    if (digits == 0 || digits > 5 || text[digits] != end)
        return NULL;
    *number = 0;
    for (size_t i = 0; i < digits; i++)
        *number = *number * 10 + (unsigned)(text[i] - '0');
    return text + digits + 1;
}

/* +CMGL: index,status,name,octets. In text mode the status is a word, so that cannot pass. */
bool gw_at_parse_listing(const char *line, unsigned *index, unsigned *octets)
{
    static const char head[] = "+CMGL:";
    unsigned status;

    if (strncmp(line, head, strlen(head)) != 0)
        return false;

    const char *rest = read_field(line + strlen(head), ',', index);
    return rest && read_field(rest, ',', &status) &&
           read_field(strrchr(line, ',') + 1, '\0', octets);
}

const char *gw_at_command_flaw(const char *text)
{
    const char *quote = NULL;

    if (strncmp(text, "AT", 2) != 0 && strncmp(text, "at", 2) != 0)
        return text;
    for (; *text; text++) {
        if ((uint8_t)*text < ' ' || (uint8_t)*text > '~' || *text == ';' ||
            strncmp(text, "+++", 3) == 0)
            return text;
        if (*text == '"')
            quote = quote ? NULL : text;
    }
    return quote;
}

const char *gw_at_dial_flaw(const char *text)
{
    if (strncmp(text, "ATD", 3) != 0)
        return text;
    text += 3;
    text += *text == 'T' || *text == 'P';
    text += *text == '+';

    size_t length = strspn(text, DIGITS ",W");
    return length == 0 || text[length] ? text + length : NULL;
}

const char *gw_at_number_flaw(const char *text)
{
    text += *text == '+';
    text += strspn(text, DIGITS);
    return *text ? text : NULL;
}
