#include "library/common/modem/blocks.h"

#include "library/library.h"
#include "protocols/modem/at.h"

extern const GwBlockType gw_pl2_serial_comm, gw_pl2_modem, gw_pl2_gsm, gw_pl2_sms, gw_pl2_printer,
    gw_autograf_modem;

static const GwBlockType *const types[] = {&gw_pl2_serial_comm, &gw_pl2_modem, &gw_pl2_gsm,
                                           &gw_pl2_sms, &gw_pl2_printer};
static const GwBlockType *const autograf[] = {&gw_autograf_modem};

const GwFamily gw_family_autograf_modem = {"autograf", GW_MSG("AUTOGRAF modem"), autograf,
                                           GW_COUNT(autograf)};
const GwFamily gw_family_modem = {"pl2", GW_MSG("Modems and serial text"), types, GW_COUNT(types)};

static bool judge(const char *text, const char *flaw, const char *message, GwTextProblem *problem)
{
    if (!*text || !flaw)
        return true;
    *problem = (GwTextProblem){message, (unsigned)(flaw - text)};
    return false;
}

bool gw_check_at_command(const char *text, GwTextProblem *problem)
{
    return judge(text, gw_at_command_flaw(text),
                 GW_MSG("expected one AT command in ASCII, with paired quotes and no ; or +++"),
                 problem);
}

bool gw_check_at_dial(const char *text, GwTextProblem *problem)
{
    return judge(text, gw_at_dial_flaw(text), GW_MSG("expected ATD and a telephone number"),
                 problem);
}

bool gw_check_dialling_prefix(const char *text, GwTextProblem *problem)
{
    return judge(text, gw_at_number_flaw(text), GW_MSG("expected a dialling code such as +420"),
                 problem);
}
