/* Reads the text of a SASI, such as "UART:9600,8,N,1;MODE:MC0;DIAG:F100,R100;". */
#include "runtime/languages/saia/settings.h"

static int peek(GwReader *text)
{
    while (gw_reader_left(text) > 0 && text->data[text->at] <= ' ')
        text->at++;

    int next = gw_reader_left(text) > 0 ? text->data[text->at] : 0;
    return next >= 'a' && next <= 'z' ? next - 'a' + 'A' : next;
}

static bool take(GwReader *text, const char *word)
{
    GwReader trial = *text;

    for (; *word; word++, trial.at++) {
        if (peek(&trial) != *word)
            return false;
    }
    *text = trial;
    return true;
}

static bool take_number(GwReader *text, uint32_t low, uint32_t high, uint32_t *number)
{
    bool any = false;

    for (*number = 0; peek(text) >= '0' && peek(text) <= '9' && *number <= high; any = true)
        *number = *number * 10 + (uint32_t)(text->data[text->at++] - '0');
    return any && *number >= low && *number <= high;
}

/* With room for so many after it. */
static bool take_element(GwReader *text, const char *letter, GwElementMedium medium, uint32_t count,
                         GwCode *element)
{
    uint32_t number;

    if (!take(text, letter) || !take_number(text, 0, gw_medium_counts[medium] - count, &number))
        return false;
    *element = (GwCode){.medium = medium, .number = (uint16_t)number};
    return true;
}

/* S-Bus has a speed and perhaps a timeout, which is never 7 or 8; its other delays do not apply. */
static bool take_uart(GwReader *text, GwPcdSettings *settings)
{
    uint32_t number = 0;

    if (!take_number(text, 110, 115200, &settings->baud) ||
        (take(text, ",") && !take_number(text, 0, 15000, &number)))
        return false;
    if (number == 7 || number == 8) {
        settings->bits = (uint8_t)number;
        if (!take(text, ",") || !peek(text) || !strchr("EOLHN", peek(text)))
            return false;
        settings->parity = (char)peek(text);
        text->at++;
        if (!take(text, ",") || !take_number(text, 1, 2, &number))
            return false;
        settings->stop_bits = (uint8_t)number;
        number = 0;
        if (take(text, ",") && !take_number(text, 0, 15000, &number))
            return false;
    }
    settings->timeout_ms = (uint16_t)number;
    while (take(text, ","))
        take_number(text, 0, 15000, &number);
    return true;
}

static bool take_mode(GwReader *text, GwPcdSettings *settings, GwTextProblem *problem)
{
    uint32_t variant = 0;

    if (take(text, "MD") || take(text, "SD"))
        problem->message = GW_MSG("mode D has no published wire format");
    else if (take(text, "MM4"))
        problem->message = GW_MSG("mode MM4 has no published wire format");
    else if (take(text, "OFF"))
        return true;
    else
        settings->mode = take(text, "MC")   ? GW_PCD_CHARACTERS
                         : take(text, "SM") ? GW_PCD_MASTER
                         : take(text, "SS") ? GW_PCD_SLAVE
                                            : GW_PCD_OFF;
    if (!settings->mode ||
        !take_number(text, 0, settings->mode == GW_PCD_CHARACTERS ? GW_PCD_RS485 : 2, &variant))
        return false;
    settings->variant = (uint8_t)variant;
    if (settings->mode != GW_PCD_CHARACTERS && take(text, ","))
        return take_element(text, "R", GW_MEDIUM_R, 1, &settings->station);
    return settings->mode != GW_PCD_MASTER;
}

static bool take_diag(GwReader *text, GwPcdSettings *settings)
{
    return (take_element(text, "F", GW_MEDIUM_F, GW_PCD_DIAGNOSTIC_FLAGS, &settings->flags) ||
            take_element(text, "O", GW_MEDIUM_O, GW_PCD_DIAGNOSTIC_FLAGS, &settings->flags)) &&
           take(text, ",") && take_element(text, "R", GW_MEDIUM_R, 1, &settings->diagnosis);
}

static bool take_level(GwReader *text, uint16_t *level)
{
    uint32_t number;
    bool sound = take_number(text, 1, GW_PCD_BUFFER - 1, &number);

    *level = (uint16_t)number;
    return sound;
}

/* The manual's, for 110, 150, 300 and so on up to 19200 bit/s. */
static uint16_t usual_timeout_ms(uint32_t baud)
{
    static const uint16_t timeouts[] = {15000, 9000, 5000, 3000, 2000, 1000, 500, 250, 200};
    unsigned step = 0;

    while (step + 1 < GW_COUNT(timeouts) && baud >= 150U << step)
        step++;
    return timeouts[step];
}

bool gw_pcd_settings_parse(GwReader text, GwPcdSettings *settings, GwTextProblem *problem)
{
    const GwCode none = {.medium = GW_MEDIUM_K};
    bool has_mode = false;
    bool sound = true;

    *settings = (GwPcdSettings){.bits = 8,
                                .stop_bits = 1,
                                .parity = 'N',
                                .baud = 9600,
                                .receive_full = GW_PCD_BUFFER - 1,
                                .transmit_full = GW_PCD_BUFFER - 1,
                                .station = none,
                                .flags = none,
                                .diagnosis = none};
    problem->message = GW_MSG("this is no definition such as UART:9600,8,N,1;MODE:MC0;DIAG:F0,R0");
    while (sound && peek(&text)) {
        problem->at = (unsigned)text.at;
        if (take(&text, "MODE:"))
            sound = has_mode = take_mode(&text, settings, problem);
        else if (take(&text, "UART:"))
            sound = take_uart(&text, settings);
        else if (take(&text, "DIAG:"))
            sound = take_diag(&text, settings);
        else
            sound = take(&text, "RBUF:")
                        ? take_level(&text, &settings->receive_full)
                        : take(&text, "TBUF:") && take_level(&text, &settings->transmit_full);
        sound = sound && (take(&text, ";") || take(&text, ",") || !peek(&text));
    }
    if (settings->timeout_ms == 0)
        settings->timeout_ms = usual_timeout_ms(settings->baud);
    return sound && has_mode;
}
