/* The Modbus master on a simulated line with simulated units. The units parse and build their
 * frames by themselves, from the specification. */
#pragma once

#include "runtime/drivers/modbus/master.h"

#include <glib.h>

enum { FIELD_UNITS = 10, FIELD_PLACES = 320, FIELD_TAPS = 320 };

#define HOLDING(field, unit) ((field)->units[unit].places[GW_BANK_WORDS_OUT])
#define INPUTS(field, unit) ((field)->units[unit].places[GW_BANK_WORDS_IN])
#define COILS(field, unit) ((field)->units[unit].places[GW_BANK_BITS_OUT])

/* What becomes of one request. */
typedef struct Fate {
    bool unheard, unanswered, corrupt;
    unsigned late_ms; /* on top of the unit's thinking */
    unsigned copy_ms; /* if not 0, the reply comes again that much later */
    uint8_t exception;
} Fate;

typedef struct Unit {
    bool dead;
    unsigned thinking_ms;
    uint32_t ignored, refused; /* a bit for each function */
    bool restless;             /* its input register 0 rises with every reading */
    uint16_t holes_from;       /* if not 0, the first address that it lacks */
    uint16_t places[GW_BANK_KINDS][FIELD_PLACES];
    Fate fates[4]; /* of its next requests */
} Unit;

typedef struct Request {
    unsigned ms;
    uint8_t unit, function;
    uint16_t address, count;
    uint16_t value; /* the first, of a write */
} Request;

typedef struct Field Field;
struct Field {
    GwModbusMaster master;
    GwTap taps[FIELD_TAPS];
    size_t count;
    Unit units[FIELD_UNITS];
    unsigned connection;
    uint64_t now_us;
    GArray *requests; /* of Request */
    GArray *frames;   /* on their way to the master */
    unsigned hang_ups;

    Fate (*choose)(Field *field, const Request *request); /* in place of the units' fates */
    void (*watch)(Field *field, const GwTap *tap);        /* sees every outcome */
    void *data;
};

Field *field_new(GwModbusSettings settings);
Field *field_on_rtu(void); /* these two with the default settings */
Field *field_on_tcp(void);
void field_free(Field *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Field, field_free)

/* A channel is written without "modbus 1/". Add them in the order of GwTaps. */
GwTap *field_input(Field *field, const char *format, ...) G_GNUC_PRINTF(2, 3);
GwTap *field_output(Field *field, double raw, const char *format, ...) G_GNUC_PRINTF(3, 4);

static inline unsigned field_ms(const Field *field)
{
    return (unsigned)(field->now_us / 1000);
}

void field_run(Field *field, unsigned ms);

/* Runs until the condition holds, which it must within that time. */
#define FIELD_AWAIT(field, condition, ms)                                                          \
    for (unsigned end_ = field_ms(field) + (ms); !(condition); field_run(field, 1))                \
    g_assert_cmpuint(field_ms(field), <, end_)

/* Of the requests since they were last forgotten. A function of 0 stands for any. */
unsigned field_count(const Field *field, unsigned unit, unsigned function);
const Request *field_request(const Field *field, unsigned index);
void field_forget(Field *field);
