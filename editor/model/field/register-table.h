/* Makes a device template from a manufacturer's table of Modbus registers. */
#pragma once

#include "editor/model/field/devices.h"

/* What the table calls the first register. Nothing in a table says so reliably, so the user does.
 */
typedef enum GwCounting { GW_COUNTS_FROM_0, GW_COUNTS_FROM_1, GW_COUNTS_FROM_40001 } GwCounting;

/* "0", "1" and "40001", and then NULL. */
extern const char *const gw_countings[];
/* False for any other text, and for NULL. */
bool gw_counting_parse(const char *text, GwCounting *counting);

typedef struct GwRegisterTable {
    const char *name; /* of the file */
    GwCounting counting;
    bool low_word_first;
    bool input_registers; /* for rows that do not say; or else they are holding registers */
} GwRegisterTable;

/* Errors begin with "name:line:". */
GwProject *gw_register_table_import(GBytes *csv, const GwRegisterTable *table, GError **error);
