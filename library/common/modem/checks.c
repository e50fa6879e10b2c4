/* The checks of the texts that go to a modem. */
#include "library/common/modem/blocks.h"
#include "protocols/modem/at.h"

static bool report_flaw(const char *text, const char *flaw, const char *message,
                        GwTextProblem *problem)
{
    if (!*text || !flaw)
        return true;
    *problem = (GwTextProblem){message, (unsigned)(flaw - text)};
    return false;
}

bool gw_check_at_command(const char *text, GwTextProblem *problem)
{
    return report_flaw(
        text, gw_at_command_flaw(text),
        GW_MSG("expected one AT command in ASCII, with paired quotes and no ; or +++"), problem);
}

bool gw_check_at_dial(const char *text, GwTextProblem *problem)
{
    return report_flaw(text, gw_at_dial_flaw(text), GW_MSG("expected ATD and a telephone number"),
                       problem);
}

bool gw_check_dialling_prefix(const char *text, GwTextProblem *problem)
{
    return report_flaw(text, gw_at_number_flaw(text),
                       GW_MSG("expected a dialling code such as +420"), problem);
}
