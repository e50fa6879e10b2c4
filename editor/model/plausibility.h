/* An input's `valid` and `faults`, from the project's text. */
#pragma once

#include "editor/model/project.h"
#include "runtime/terminals/binding.h"

/* Reads `signal->valid`, "LOW HIGH". A signal that has none gives -INFINITY and INFINITY. */
bool gw_signal_valid(const GwSignal *signal, double valid[2], GError **error);

/* Fills in the binding's fault codes, each as the raw number that its site would give: for a signed
 * word, 32768, 0x8000 and 8000h are all -32768. The site may be without a bus. */
bool gw_faults_parse(const char *text, GwBinding *binding, GError **error);
