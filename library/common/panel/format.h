/* The syntax of a Screen's lines; docs/reference/panel.md describes it. All texts here are
 * terminated. */
#pragma once

#include "library/block.h"
#include "library/common/panel/row.h"

/* The place in a line where a value stands. */
typedef struct GwField {
    double low, high; /* of a set point */
    uint8_t column;
    uint8_t width; /* 0 when the line has no field */
    uint8_t places;
    bool editable;
    bool worded; /* the value picks one of the line's words */
} GwField;

GwTextCheck gw_format_check;

/* Writes all of a line but its field, up to any mistake. `words` has them between '|'. */
GwField gw_format_lay_out(GwRow *row, const char *text, const char *words, int64_t clock);

void gw_field_write(const GwField *field, GwRow *row, const char *words, double value);

/* The nearest value that a set point's limits allow. */
float gw_field_confine(const GwField *field, float value);
