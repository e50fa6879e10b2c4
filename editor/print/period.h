/* The daily and monthly reports of a history. */
#pragma once

#include "editor/print/tabular.h"
#include "editor/supervise/history.h"

/* For a local day such as 2026-01-05, a row an item; for a month such as 2026-01, also one for each
 * of its days. */
GwTabular *gw_period_report(GwHistory *history, const char *period, GError **error);
/* As PDF if the name ends in .pdf, and otherwise as CSV. */
bool gw_period_report_write(GwTabular *report, const char *period, const char *path,
                            GError **error);
