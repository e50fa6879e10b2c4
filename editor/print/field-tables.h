/* The tables of a project's devices, and the checkout sheet. */
#pragma once

#include "editor/model/project.h"
#include "editor/print/tabular.h"

/* Each terminal with its signal. On paper, a port and a device each have a line before theirs. */
GwTabular *gw_tabulate_terminals(const GwProject *project);

/* On paper it ends with lines to sign. */
GwTabular *gw_tabulate_checkout(const GwProject *project);
