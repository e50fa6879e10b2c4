/* An input's `valid` and `faults`, and raw numbers, from the project's text. */
#pragma once

#include "editor/model/project.h"
#include "runtime/terminals/binding.h"

/* Reads `signal->valid`, "LOW HIGH". A signal that has none gives -INFINITY and INFINITY. */
bool gw_signal_valid(const GwSignal *signal, double valid[2], GError **error);

/* A raw number as a data sheet writes it, fitted to the site: for a signed word, 32768, 0x8000 and
 * 8000h are all -32768. The site may be without a bus. */
bool gw_raw_parse(const GwSite *site, const char *word, double *raw, GError **error);

/* The raw number in a Modbus channel's registers, as they travel. */
double gw_raw_from_words(const GwSite *site, const uint16_t *words);

/* The nearest raw number that an output at the site can carry. */
double gw_raw_as_sent(const GwSite *site, double raw);

/* Fills in the binding's fault codes, for its site. */
bool gw_faults_parse(const char *text, GwBinding *binding, GError **error);
