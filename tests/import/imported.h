/* Programs imported from text. */
#pragma once

#include "fixture.h"

/* As a project file. The name's ending tells the kind. `report` may be NULL, and there must then be
 * no error. */
char *import_text(const char *name, const char *text, char **report);
Plant *plant_import(const char *name, const char *text);

/* SAIA source in which " / " ends a line. */
char *saia_lines(const char *source);
Plant *plant_saia(const char *source);

/* Each takes the likes of "I0=1 R5=-2.5 R6=0xFF". */
void plant_give(const Plant *plant, const char *values);
void plant_check(const Plant *plant, const char *values);

/* Makes the scans of that many more milliseconds. */
void plant_run(const Plant *plant, unsigned ms);
