#include "editor/languages/saia/debugger.h"

#include "editor/draw/painter.h"
#include "protocols/sbus/ffp.h"

static const GwMention *first_from(const GArray *mentions, unsigned sheet, unsigned line)
{
    const GwMention *all = (const GwMention *)(void *)mentions->data;
    unsigned low = 0;

    for (unsigned high = mentions->len; low < high;) {
        unsigned middle = (low + high) / 2;

        if (all[middle].place.sheet != sheet ? all[middle].place.sheet < sheet
                                             : all[middle].place.line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return all ? all + low : NULL;
}

const GwMention *gw_line_mentions(const GwAssembly *assembly, GwListingPlace place,
                                  const GwMention **end)
{
    *end = first_from(assembly->mentions, place.sheet, place.line + 1);
    return first_from(assembly->mentions, place.sheet, place.line);
}

bool gw_mention_symbol(const GwProgram *program, const GwMention *mention, GwSymbol *symbol)
{
    const GwSignal *signal = gw_symbols_signal(program->symbols, mention->signal);

    if (signal)
        *symbol = gw_symbol_of_signal(signal);
    return signal;
}

char *gw_line_values(const GwProgram *program, GwTarget *target, GwListingPlace place)
{
    GString *values = g_string_new(NULL);
    const GwMention *end;
    GwReading reading;
    GwSymbol symbol;

    for (const GwMention *mention = gw_line_mentions(program->assembly, place, &end);
         mention != end; mention++) {
        bool known = gw_mention_symbol(program, mention, &symbol) &&
                     gw_target_read(target, symbol.address, &reading);

        if (known && mention->as_real && reading.value.type == GW_INT)
            reading.value = gw_value_from_number(GW_REAL, gw_ffp_decode(reading.value.cell.u));

        g_autofree char *text = known ? gw_reading_text(&reading, NULL) : g_strdup("–");

        g_string_append_printf(values, "%s%s", values->len ? " " : "", text);
    }
    return g_string_free(values, FALSE);
}
