/* What the Modbus tests do with a station. */
#pragma once

#include "site.h"

/* Starts a station with a project, given as the content of its root element. */
void bench_start(Site *site, const char *content, const char *arguments);

/* Whether gwctl reads these values. Both lists are divided by spaces. */
bool bench_reads(Site *site, const char *references, const char *values);
void bench_write(Site *site, const char *assignments);
