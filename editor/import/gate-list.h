/* A list of PROMOS software gates in LATOKON's notation, as read from CSV. */
#pragma once

#include "editor/base/array.h"
#include "editor/base/error.h"

enum { GW_GATE_COUNT = 500, GW_GATE_BANK = 250 };

/* Such as i7 or L3. Y, Z and W are read as L, N and V of the second bank. */
typedef struct GwOperand {
    char letter; /* 0 for none, '+' for a number */
    unsigned number;
    const char *constant; /* of a number or K */
} GwOperand;

typedef struct GwGate {
    int line;
    unsigned number; /* 0 if that is what is wrong */
    GwOperand a, b, out;
    const char *type;     /* of the block, without its family */
    const char *on, *off; /* its delays, or NULL */
    const char *row;      /* as written */
    const char *comment;
    const char *problem; /* why it cannot be carried over, or NULL */
    bool analogue;
} GwGate;

/* By rising number. Strings are interned. */
GArray *gw_gate_list_parse(GBytes *bytes, const char *name, GError **error);

bool gw_operand_is_logic(GwOperand operand);
const char *gw_operand_name(GwOperand operand);
