/* Finds the elements that the program reaches, and names their signals. */
#include "editor/languages/saia/assembler/source.h"
#include "runtime/languages/saia/settings.h"

#include <glib/gi18n.h>

/* At most this many elements of a table that an index runs through are offered as signals. */
enum { LONGEST_RUN = 256 };

enum { USED = 1 << 0, AS_WHOLE = 1 << 1, AS_REAL = 1 << 2, WRITTEN = 1 << 3 };

typedef struct Survey {
    GwSource *source;
    uint8_t uses[GW_MEDIUM_COUNT][GW_PCD_BITS];
} Survey;

const char *gw_step_signal(unsigned step)
{
    return gw_intern_printf("ST%u", step);
}

static bool has_signal(unsigned medium)
{
    return medium <= GW_MEDIUM_R || medium >= GW_MEDIUM_STEP;
}

/* Timers and counters are one row of elements, and the boundary says which is which. */
static unsigned true_medium(const GwAssembly *assembly, unsigned medium, gint64 number)
{
    return medium != GW_MEDIUM_T && medium != GW_MEDIUM_C ? medium
           : number < assembly->timers                    ? GW_MEDIUM_T
                                                          : GW_MEDIUM_C;
}

static const char *signal_of(const GwAssembly *assembly, unsigned medium, gint64 number)
{
    if (medium == GW_MEDIUM_ANALOG)
        return assembly->analogs->pdata[number];
    return gw_intern_printf("%s%u", gw_medium_name(true_medium(assembly, medium, number)),
                            (unsigned)number);
}

bool gw_assembly_element(const GwAssembly *assembly, const char *signal, GwCode *element)
{
    const char *alias = g_hash_table_lookup(assembly->aliases_by_signal, signal);

    signal = alias ? alias : signal;

    const char *digits = signal + strcspn(signal, "0123456789");
    guint64 number;
    unsigned slot;

    if (g_ptr_array_find(assembly->analogs, signal, &slot)) {
        *element = (GwCode){.medium = GW_MEDIUM_ANALOG, .number = (uint16_t)slot};
        return true;
    }
    for (uint8_t medium = 0; medium <= GW_MEDIUM_STEP && digits - signal <= 2; medium++) {
        if (has_signal(medium) && *signal == *gw_medium_name(medium) &&
            g_ascii_string_to_unsigned(digits, 10, 0, gw_medium_counts[medium] - 1, &number,
                                       NULL) &&
            true_medium(assembly, medium, (gint64)number) == medium &&
            signal_of(assembly, medium, (gint64)number) == signal) {
            *element = (GwCode){.medium = medium, .number = (uint16_t)number};
            return true;
        }
    }
    return false;
}

/* Whether the operand is an element of this PCD, and not of another or an entry of a chart's list.
 */
static bool is_own_element(const GwStatement *statement, unsigned index, const GwOperand *operand)
{
    GwIl opcode = statement->code.opcode;

    return has_signal(operand->medium) && gw_operand_letter(opcode, index) != '>' &&
           (opcode < GW_IL_DEFVM || opcode > GW_IL_DEFWPH) &&
           !(opcode == GW_IL_SRXM && index == 2) && !(opcode == GW_IL_STXM && index == 3);
}

/* Without a DEFTC, the first 32 are timers. That number is changed if this makes every T in the
 * source a timer and every C a counter. */
static void find_timers(GwSource *source)
{
    gint64 above_timers = 0;
    gint64 first_counter = GW_PCD_COUNTERS;

    GW_EACH (const GwStatement, statement, source->statements) {
        for (unsigned i = 0; !statement->broken && i < statement->operand_count; i++) {
            const GwOperand *operand = gw_operand_of(source, statement, i);

            if (operand->medium == GW_MEDIUM_T && is_own_element(statement, i, operand))
                above_timers = MAX(above_timers, operand->number + 1);
            if (operand->medium == GW_MEDIUM_C && is_own_element(statement, i, operand))
                first_counter = MIN(first_counter, operand->number);
        }
    }
    if (above_timers <= first_counter)
        source->assembly->timers =
            (unsigned)CLAMP((gint64)source->assembly->timers, above_timers, first_counter);
}

static unsigned use_of(const GwSource *source, const GwStatement *statement)
{
    GwIl opcode = statement->code.opcode;
    const GwOperand *loaded = opcode == GW_IL_LD ? gw_operand_of(source, statement, 1) : NULL;

    if (opcode >= GW_IL_FADD && opcode <= GW_IL_FCMP)
        return AS_REAL;
    if (loaded)
        return loaded->is_real                                                ? AS_REAL
               : loaded->number == 0 || loaded->medium == GW_MEDIUM_PARAMETER ? USED
                                                                              : AS_WHOLE;
    if ((opcode >= GW_IL_COPY && opcode <= GW_IL_PUT) ||
        (opcode >= GW_IL_SHIU && opcode <= GW_IL_ROTD) || opcode == GW_IL_CFB ||
        opcode == GW_IL_SRXM || opcode == GW_IL_STXM)
        return USED;
    return AS_WHOLE;
}

/* As a rule, a result goes to the last operand that can be an element. */
static bool is_written(GwIl opcode, unsigned index)
{
    static const uint8_t only_read[] = {GW_IL_STH, GW_IL_STL,  GW_IL_ANH,  GW_IL_ANL, GW_IL_ORH,
                                        GW_IL_ORL, GW_IL_XOR,  GW_IL_STHS, GW_IL_DSP, GW_IL_SEI,
                                        GW_IL_INI, GW_IL_DEI,  GW_IL_RSI,  GW_IL_CMP, GW_IL_FCMP,
                                        GW_IL_JPI, GW_IL_STXD, GW_IL_WTIME};

    if (opcode == GW_IL_CFB || (opcode >= GW_IL_SHIU && opcode <= GW_IL_ROTD) ||
        (opcode == GW_IL_DIV && index == 2))
        return true;
    return !memchr(only_read, opcode, sizeof only_read) &&
           !strpbrk(gw_operand_letters(opcode) + index + 1, "odvregkA");
}

static gint64 count_in(const GwSource *source, const GwStatement *statement, unsigned index)
{
    const GwOperand *operand = gw_operand_of(source, statement, index);

    return operand->medium == GW_MEDIUM_K ? operand->number : 1;
}

static gint64 words_of(const GwSource *source, const GwOperand *operand)
{
    const GwPiece *data =
        operand->medium == GW_MEDIUM_DB || operand->medium == GW_MEDIUM_TEXT
            ? gw_source_piece(source, operand->medium == GW_MEDIUM_DB ? GW_KIND_DB : GW_KIND_TEXT,
                              operand->number)
            : NULL;

    return data ? (data->data->len + 3) / 4 : 1;
}

/* How many elements the instruction reaches from that operand on. */
static gint64 extent_of(const GwSource *source, const GwStatement *statement, unsigned index)
{
    enum { PID_REGISTERS = 13, DIAG_REGISTERS = 12, BITS_OF_A_DIGIT = 4 };
    GwIl opcode = statement->code.opcode;
    const GwOperand *operand = gw_operand_of(source, statement, index);

    if (opcode >= GW_IL_BITI && opcode <= GW_IL_DIGOR && gw_medium_is_bit(operand->medium))
        return count_in(source, statement, 0) * (opcode >= GW_IL_DIGI ? BITS_OF_A_DIGIT : 1);
    if (opcode >= GW_IL_SHIU && opcode <= GW_IL_ROTD &&
        operand[index ? -1 : 1].medium == GW_MEDIUM_R)
        return operand[index ? -1 : 1].number - operand->number + 1;
    if (opcode == GW_IL_GET || opcode == GW_IL_PUT)
        return words_of(source, &operand[index ? -1 : 1]);
    if (opcode == GW_IL_SRXM || opcode == GW_IL_STXM)
        return count_in(source, statement, 1);
    return opcode == GW_IL_PID                              ? PID_REGISTERS
           : opcode == GW_IL_DIAG                           ? DIAG_REGISTERS
           : opcode == GW_IL_RTIME || opcode == GW_IL_WTIME ? 2
                                                            : 1;
}

static void note(Survey *survey, unsigned medium, gint64 first, gint64 count, unsigned use)
{
    for (gint64 number = first;
         has_signal(medium) &&
         number < MIN(first + CLAMP(count, 1, LONGEST_RUN), gw_medium_counts[medium]);
         number++)
        survey->uses[true_medium(survey->source->assembly, medium, number)][number] |=
            (uint8_t)(USED | use);
}

static void note_channel(Survey *survey, const GwOperand *operand)
{
    const GwPiece *text = operand->medium == GW_MEDIUM_TEXT
                              ? gw_source_piece(survey->source, GW_KIND_TEXT, operand->number)
                              : NULL;
    GwPcdSettings settings;

    if (text && gw_pcd_settings_parse(gw_reader(text->data->data, text->data->len), &settings,
                                      &(GwTextProblem){0})) {
        note(survey, settings.flags.medium, settings.flags.number, GW_PCD_DIAGNOSTIC_FLAGS,
             WRITTEN);
        note(survey, settings.diagnosis.medium, settings.diagnosis.number, 1, AS_WHOLE | WRITTEN);
        note(survey, settings.station.medium, settings.station.number, 1, AS_WHOLE);
    }
}

static void note_statement(Survey *survey, const GwStatement *statement, gint64 highest_index)
{
    GwSource *source = survey->source;
    GwAssembly *assembly = source->assembly;
    GwIl opcode = statement->code.opcode;

    if (opcode == GW_IL_ST || opcode == GW_IL_IST) {
        note(survey, GW_MEDIUM_STEP, gw_operand_of(source, statement, 0)->number, 1, WRITTEN);
        gw_array_add(
            assembly->mentions,
            &(GwMention){statement->place,
                         gw_step_signal((unsigned)gw_operand_of(source, statement, 0)->number),
                         .written = true});
    } else if (opcode == GW_IL_SASI) {
        note_channel(survey, gw_operand_of(source, statement, 1));
    }
    for (unsigned i = 0; i < statement->operand_count; i++) {
        const GwOperand *operand = gw_operand_of(source, statement, i);
        bool indexed = statement->code.indexed && (gw_instructions[opcode].indexed >> i & 1);

        if (!is_own_element(statement, i, operand))
            continue;
        note(survey, operand->medium, operand->number,
             extent_of(source, statement, i) + (indexed ? highest_index : 0),
             use_of(source, statement) | (is_written(opcode, i) ? WRITTEN : 0));
        gw_array_add(assembly->mentions,
                     &(GwMention){operand->place,
                                  signal_of(assembly, operand->medium, operand->number),
                                  use_of(source, statement) == AS_REAL || opcode == GW_IL_IFP,
                                  is_written(opcode, i)});
        if (true_medium(assembly, operand->medium, operand->number) != operand->medium)
            gw_source_warning(source, operand->place,
                              _("the first %u are timers and the rest counters, so this is %s"),
                              assembly->timers,
                              signal_of(assembly, operand->medium, operand->number));
    }
}

/* The index register is assumed to reach the highest constant that the block sets or compares it
 * with. */
static void note_block(Survey *survey, const GwPiece *piece)
{
    const GwSource *source = survey->source;
    gint64 highest = 0;

    for (const GwStatement *statement = gw_statement(source, piece->first);
         statement < gw_statement(source, piece->end); statement++) {
        if (!statement->broken && statement->code.opcode >= GW_IL_SEI &&
            statement->code.opcode <= GW_IL_DEI &&
            gw_operand_of(source, statement, 0)->medium == GW_MEDIUM_K)
            highest = MAX(highest, gw_operand_of(source, statement, 0)->number);
    }
    for (const GwStatement *statement = gw_statement(source, piece->first);
         statement < gw_statement(source, piece->end); statement++) {
        if (!statement->broken)
            note_statement(survey, statement, highest);
    }
}

/* By signal, what the source calls it. */
static GHashTable *collect_comments(const GwSource *source)
{
    GHashTable *comments = g_hash_table_new(NULL, NULL);

    for (unsigned i = source->equates->len; i-- > 0;) {
        const GwEquate *equate = source->equates->pdata[i];

        if (equate->state == GW_EQUATE_READ && equate->value.medium <= GW_MEDIUM_R)
            g_hash_table_insert(
                comments,
                (gpointer)signal_of(source->assembly, equate->value.medium, equate->value.number),
                (gpointer)(equate->comment
                               ? gw_intern_printf("%s: %s", equate->name, equate->comment)
                               : equate->name));
    }
    GW_EACH (const GwChart, chart, source->assembly->charts) {
        GW_EACH (const GwChartNode, node, chart->nodes) {
            if (node->kind != GW_IL_TR)
                g_hash_table_insert(comments, (gpointer)gw_step_signal(node->number),
                                    (gpointer)node->comment);
        }
    }
    return comments;
}

static void list_elements(const Survey *survey)
{
    const GwSource *source = survey->source;
    g_autoptr(GHashTable) comments = collect_comments(source);

    for (unsigned medium = 0; medium < GW_MEDIUM_COUNT; medium++) {
        for (uint16_t number = 0; has_signal(medium) && number < gw_medium_counts[medium];
             number++) {
            unsigned use = survey->uses[medium][number];
            const char *signal = use ? signal_of(source->assembly, medium, number) : NULL;

            if (use)
                gw_array_add(
                    source->assembly->elements,
                    &(GwUsedSignal){
                        signal, g_hash_table_lookup(comments, signal),
                        gw_medium_is_bit(medium) || medium == GW_MEDIUM_STEP               ? GW_BOOL
                        : medium == GW_MEDIUM_R && (use & (AS_WHOLE | AS_REAL)) == AS_REAL ? GW_REAL
                                                                                           : GW_INT,
                        medium == GW_MEDIUM_R || medium == GW_MEDIUM_C ||
                            (medium == GW_MEDIUM_F && number < source->kept_flags),
                        use & WRITTEN, medium <= GW_MEDIUM_O || medium == GW_MEDIUM_ANALOG});
        }
    }
}

/* In a PCD, an input and the output of its number are one address. */
static void check_addresses(const Survey *survey)
{
    GW_EACH (const GwMention, mention, survey->source->assembly->mentions) {
        GwCode element;

        if (gw_assembly_element(survey->source->assembly, mention->signal, &element) &&
            element.medium == GW_MEDIUM_I && survey->uses[GW_MEDIUM_O][element.number])
            gw_source_warning(survey->source, mention->place,
                              _("I %u and O %u are one address in a PCD, but two signals here"),
                              element.number, element.number);
    }
}

void gw_note_elements(GwSource *source)
{
    g_autofree Survey *survey = g_new0(Survey, 1);

    survey->source = source;
    if (!source->timers_defined)
        find_timers(source);
    GW_EACH (const GwPiece, piece, source->pieces) {
        if (!piece->data && piece->kind != GW_IL_SB)
            note_block(survey, piece);
    }
    check_addresses(survey);
    list_elements(survey);
}
