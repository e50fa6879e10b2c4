/* What the text of a sensor's file says. */
#pragma once

#include <stdbool.h>

/* Reads a bare number, or the two lines of a 1-Wire thermometer's w1_slave. Returns a translated
 * phrase that says why the text is no reading, or NULL. */
const char *gw_reading_parse(const char *text, double *number);

/* Whether a bare number of thousandths of a degree is one that a faulty thermometer gives too. */
bool gw_reading_is_doubtful(double number);
