/* Sizes a block and places its pins: as a box with the vendor's names, as one with plain words, or
 * as an IEC 60617 symbol. */
#include "editor/draw/block-figure.h"
#include "editor/model/catalogue.h"
#include "editor/model/plain/jobs.h"
#include "editor/model/plain/wording.h"

#include <glib/gi18n.h>

enum {
    HEADER = 3, /* from the top of a box to its first pin */
    NARROWEST = 8,
    NARROWEST_SYMBOL = 4,
    CHART_WIDTH = 14,
    CHART_HEIGHT = 5,
};

/* Plain words are measured in English, and other languages are longer. */
#define TRANSLATION_ROOM 1.1

typedef struct Rows {
    int count[3];     /* by role */
    double widest[3]; /* by role */
    double pair;      /* the widest row of pins */
} Rows;

static double label_width(const char *text)
{
    return text ? gw_text_width(text, GW_FONT_PIN) : 0;
}

static double parameter_width(const GwTerminal *terminal, double label, bool plain)
{
    const char *unit = terminal->slot.pin ? terminal->slot.pin->unit : NULL;

    return label + label_width(terminal->written) + (plain ? 2 : label_width(unit) + 3);
}

/* Labels a terminal, and returns the width that is kept for the label. */
static double word_terminal(const GwFigure *figure, GwTerminal *terminal)
{
    const GwPin *pin = terminal->slot.pin;

    terminal->label = terminal->name;
    if (!pin)
        return label_width(terminal->name);
    if (terminal->written)
        terminal->written = terminal->is_wired && terminal->role == GW_INPUT
                                ? NULL
                                : gw_with_unit(terminal->written, pin->unit);
    if (figure->is_symbol && terminal->role != GW_PARAMETER) {
        const bool inverts = gw_job_of(figure->node->type)->drawn_as == GW_DRAWN_AS_INVERTER;

        terminal->label = gw_pin_mark(pin);
        terminal->is_negated =
            terminal->role == GW_OUTPUT && !terminal->label && inverts != gw_pin_is_complement(pin);
        return label_width(terminal->label);
    }

    GwWords words = gw_slot_words(figure->node->type, &terminal->slot);
    if (pin->unit && terminal->role != GW_PARAMETER && !terminal->written)
        words = (GwWords){gw_intern_printf("%s [%s]", words.english, pin->unit),
                          gw_intern_printf("%s [%s]", words.translated, pin->unit)};
    terminal->label = words.translated;
    return label_width(words.english) * TRANSLATION_ROOM;
}

/* Gives each pin its row, and each terminal its label. */
static Rows fill_rows(const GwFigure *figure, bool plain, GwTerminal *terminals, int first_y)
{
    g_autofree double *pairs = g_new0(double, figure->terminal_count + 1);
    Rows rows = {0};

    for (GwTerminal *t = terminals; t < terminals + figure->terminal_count; t++) {
        const int row = rows.count[t->role]++;
        double width = plain ? word_terminal(figure, t) : label_width(t->label = t->name);

        t->at.y = first_y + GW_PIN_PITCH * row;
        if (t->role == GW_PARAMETER)
            width = parameter_width(t, width, plain);
        else
            rows.pair = MAX(rows.pair, (pairs[row] + width));
        pairs[row] += t->role == GW_PARAMETER ? 0 : width;
        rows.widest[t->role] = MAX(rows.widest[t->role], width);
    }
    return rows;
}

/* An exclusive OR of more than two inputs is a parity gate. */
static const char *sign_of(const GwNode *node, const Rows *rows)
{
    const char *sign = gw_job_of(node->type)->sign;

    return g_str_equal(sign, "=1") && rows->count[GW_INPUT] > 2 ? "2k+1" : sign;
}

/* Gives the figure its title, and returns the width that it and the pins need. */
static double entitle(GwFigure *figure, bool plain, const Rows *rows)
{
    const GwNode *node = figure->node;
    const double pins = rows->widest[GW_INPUT] + rows->widest[GW_OUTPUT];

    if (figure->is_symbol) {
        figure->title = sign_of(node, rows);
        figure->title_inset[0] = rows->widest[GW_INPUT];
        figure->title_inset[1] = rows->widest[GW_OUTPUT];
        return gw_text_width(figure->title, GW_FONT_SIGN) + pins + 1.4;
    }
    if (plain && node->type) {
        const GwWords words = gw_type_words(node->type);

        figure->title = words.translated;
        return MAX(gw_text_width(words.english, GW_FONT_NAME) * 1.15 * TRANSLATION_ROOM + 1.5,
                   rows->pair + 2.5);
    }
    figure->title = node->type ? gw_type_short_name(node->type) : node->type_name;
    return MAX(gw_text_width(figure->title, GW_FONT_NAME) * 1.15 + 1.5, pins + 2.5);
}

void gw_block_arrange(GwFigure *figure, GwLabelStyle labels, GwTerminal *terminals)
{
    const GwNode *node = figure->node;
    const bool plain = labels == GW_LABELS_PLAIN;
    const bool charted = plain && figure->has_chart;

    figure->is_symbol = plain && node->type && gw_job_of(node->type)->drawn_as != GW_DRAWN_AS_BOX;

    const int first = figure->is_symbol ? 1 : HEADER;
    const Rows rows = fill_rows(figure, plain, terminals, node->at.y + first);
    const double needed = entitle(figure, plain, &rows);
    const double width = MAX(MAX(needed, rows.widest[GW_PARAMETER]), charted ? CHART_WIDTH : 0);
    const int columns = CLAMP(2 * (int)ceil(width / 2),
                              figure->is_symbol ? NARROWEST_SYMBOL : NARROWEST, GW_WIDEST_FIGURE);
    const double rim =
        figure->is_symbol ? 0.5 : 0; /* above the first pin's row and below the last */
    const double pins_end =
        node->at.y + first - 1 +
        GW_PIN_PITCH * MAX(MAX(rows.count[GW_INPUT], rows.count[GW_OUTPUT]), 1) + rim;
    const double list_top = pins_end + (charted ? CHART_HEIGHT : 0);
    const int lines = rows.count[GW_PARAMETER] + (figure->unlisted > 0);
    double line = list_top - 0.5;

    for (GwTerminal *t = terminals; t < terminals + figure->terminal_count; t++) {
        t->at.x = node->at.x + (t->role == GW_OUTPUT ? columns + 1 : -1);
        t->line = t->role == GW_PARAMETER ? line += GW_PARAMETER_LINE : t->at.y;
    }
    figure->pins_end = pins_end;
    figure->chart = charted ? (GwRect){node->at.x + 1, pins_end, columns - 2, CHART_HEIGHT - 0.5}
                            : GW_RECT_EMPTY;
    figure->box = gw_rect_between(node->at.x, node->at.y - rim, node->at.x + columns,
                                  list_top + (lines ? ceil(lines * GW_PARAMETER_LINE + 0.4) : 0));
}
