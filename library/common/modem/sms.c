/* Reads the commands and writes the texts of an Sms block, for the modem driver. */
#include "library/common/modem/gsm.h"
#include "library/common/modem/template.h"
#include "library/common/panel/decimal.h"

static bool match(const char *code, const char *text, double *number)
{
    size_t fixed = strcspn(code, "#");
    unsigned places;

    *number = 1;
    if (!code[fixed])
        return *code && strcmp(code, text) == 0;
    if (strncmp(code, text, fixed) != 0)
        return false;

    size_t length = gw_decimal_parse(text + fixed, number, &places);
    return length > 0 && strcmp(code + fixed + 1, text + fixed + length) == 0;
}

bool gw_sms_offer(const GwBlock *b, const char *text, unsigned phones)
{
    enum { LARGEST_EXACT = 1 << FLT_MANT_DIG };
    GwSms *state = b->state;
    GwValue code = gw_line_text(b, GW_SMS_RECCODE, 0);
    double number;

    if (!match(code.text, text, &number) || fabs(number) > LARGEST_EXACT ||
        (b->param[GW_SMS_TOINT].i && number != trunc(number)))
        return false;
    state->command = (float)number;
    state->commander = phones;
    return true;
}

void gw_sms_compose(const GwBlock *b, char text[GW_SMS_COMPOSED])
{
    const GwSms *state = b->state;
    GwWriter writer = gw_writer(text, GW_SMS_COMPOSED - 1);

    for (unsigned i = 0; i < GW_SMS_LINES; i++) {
        GwValue line = gw_line_text(b, GW_SMS_TEXTS, i);

        if (writer.at > 0 && line.text[0])
            gw_write_u8(&writer, '\n');
        gw_template_write_line(&writer, line.text, state->values, GW_SMS_VALUES);
    }
    text[writer.at] = '\0';
}
