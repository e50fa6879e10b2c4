/* Runs the passes, and writes the program that runtime/languages/saia/code.h describes. */
#include "editor/languages/saia/assembler/source.h"
#include "editor/languages/saia/references.h"
#include "protocols/crc32.h"

enum { ENTRY_WORDS = 3, DEFAULT_TIMERS = 32, DEFAULT_TIME_BASE_MS = 100 };

static void set_word(GByteArray *out, uint32_t index, uint32_t value)
{
    memcpy(out->data + (size_t)index * 4, &(guint32){GUINT32_TO_LE(value)}, 4);
}

static void add_word(GByteArray *out, uint32_t value)
{
    g_byte_array_append(out, (const guint8 *)&(guint32){GUINT32_TO_LE(value)}, 4);
}

static void add_statement(const GwSource *source, GByteArray *out, const GwStatement *statement)
{
    GwCode code = statement->code;

    for (unsigned i = 0; i < statement->operand_count; i++) {
        const GwOperand *operand = gw_operand_of(source, statement, i);

        code.medium = (uint8_t)operand->medium;
        code.number = (uint16_t)operand->number;
        add_word(out, gw_code_pack(code));
        code =
            (GwCode){.medium = GW_MEDIUM_K, .number = (uint16_t)((uint32_t)operand->number >> 16)};
        if (gw_operand_letter(statement->code.opcode, i) == 'L')
            add_word(out, gw_code_pack(code));
    }
    if (statement->operand_count == 0)
        add_word(out, gw_code_pack(code));
    while (source->assembly->places->len < out->len / 4)
        g_array_append_val(source->assembly->places, statement->place);
}

static GwPcdEntry add_data(GByteArray *out, const GByteArray *data)
{
    uint32_t first = out->len / 4;

    add_word(out, gw_crc32(0, data->data, data->len));
    add_word(out, data->len);
    g_byte_array_append(out, data->data, data->len);
    g_byte_array_append(out, (const guint8[3]){0}, (4 - data->len % 4) % 4);
    return (GwPcdEntry){.first = first, .end = out->len / 4};
}

static int by_key(gconstpointer first, gconstpointer second)
{
    const GwPiece *a = first;
    const GwPiece *b = second;

    return (int)gw_pcd_key(a->kind, a->number) - (int)gw_pcd_key(b->kind, b->number);
}

static GBytes *write_program(GwSource *source)
{
    const uint32_t base = GW_PCD_HEAD + source->pieces->len * ENTRY_WORDS;
    GByteArray *out = g_byte_array_set_size(g_byte_array_new(), base * 4);
    uint32_t at = GW_PCD_HEAD;

    g_array_set_size(source->assembly->places, base);
    GW_EACH (const GwStatement, statement, source->statements)
        add_statement(source, out, statement);
    g_array_sort(source->pieces, by_key);
    GW_EACH (const GwPiece, piece, source->pieces) {
        GwPcdEntry entry =
            piece->data
                ? add_data(out, piece->data)
                : (GwPcdEntry){.first = base + gw_statement(source, piece->first)->word,
                               .end = base + gw_statement(source, piece->end - 1)->word + 1};

        set_word(out, at++, gw_pcd_key(piece->kind, piece->number));
        set_word(out, at++, entry.first);
        set_word(out, at++, entry.end);
    }
    set_word(out, GW_PCD_TIMERS, source->assembly->timers);
    set_word(out, GW_PCD_TIME_BASE, source->time_base);
    set_word(out, GW_PCD_KEPT_FLAGS, source->kept_flags);
    set_word(out, GW_PCD_OPTIONS, source->linkage == GW_LINKAGE_BRANCHES ? GW_PCD_BRANCHES : 0);
    set_word(out, GW_PCD_ENTRIES, source->pieces->len);
    set_word(out, GW_PCD_CHECKSUM, gw_crc32(0, out->data + 4, out->len - 4));
    return g_byte_array_free_to_bytes(out);
}

static void clear_chart(gpointer chart)
{
    g_array_unref(((GwChart *)chart)->nodes);
}

static void clear_source(GwSource *source)
{
    GW_EACH (GwStatement, statement, source->statements)
        g_clear_pointer(&statement->labels, g_ptr_array_unref);
    GW_EACH (GwPiece, piece, source->pieces)
        g_clear_pointer(&piece->data, g_byte_array_unref);
    g_ptr_array_unref(source->equates);
    g_hash_table_unref(source->equate_names);
    g_array_unref(source->statements);
    g_array_unref(source->operands);
    g_array_unref(source->pieces);
    g_hash_table_unref(source->piece_keys);
}

/* Problems and mentions both begin with their place. */
static int by_place(gconstpointer first, gconstpointer second)
{
    const GwListingPlace *a = first;
    const GwListingPlace *b = second;

    return a->sheet != b->sheet ? (int)a->sheet - (int)b->sheet : (int)a->line - (int)b->line;
}

GwAssembly *gw_assemble(const GwProject *project)
{
    if (!gw_project_has_language(project, &gw_saia_language))
        return NULL;

    GwAssembly *assembly = g_memdup2(
        &(GwAssembly){NULL, gw_array_new(GwListingProblem), gw_array_new(GwMention),
                      gw_array_new(GwUsedSignal), gw_array_new(GwChart),
                      gw_array_new(GwListingPlace), g_ptr_array_new(), .timers = DEFAULT_TIMERS,
                      .signals_by_alias = g_hash_table_new(NULL, NULL),
                      .aliases_by_signal = g_hash_table_new(NULL, NULL)},
        sizeof *assembly);
    GwSource source = {project,
                       assembly,
                       g_ptr_array_new_with_free_func(g_free),
                       g_hash_table_new(NULL, NULL),
                       gw_array_new(GwStatement),
                       gw_array_new(GwOperand),
                       gw_array_new(GwPiece),
                       g_hash_table_new(NULL, NULL),
                       .kept_flags = GW_PCD_BITS,
                       .time_base = DEFAULT_TIME_BASE_MS};

    g_array_set_clear_func(assembly->charts, clear_chart);
    gw_read_listings(&source);
    gw_check_data(&source);
    gw_find_blocks(&source);
    gw_check_operands(&source);
    gw_check_meaning(&source);
    gw_make_charts(&source);
    gw_note_elements(&source);
    gw_follow_aliases(&source);
    g_array_sort(assembly->problems, by_place);
    g_array_sort(assembly->mentions, by_place);
    if (assembly->errors == 0)
        assembly->code = write_program(&source);
    clear_source(&source);
    return assembly;
}

void gw_assembly_free(GwAssembly *assembly)
{
    g_clear_pointer(&assembly->code, g_bytes_unref);
    g_array_unref(assembly->problems);
    g_array_unref(assembly->mentions);
    g_array_unref(assembly->elements);
    g_array_unref(assembly->charts);
    g_array_unref(assembly->places);
    g_ptr_array_unref(assembly->analogs);
    g_hash_table_unref(assembly->signals_by_alias);
    g_hash_table_unref(assembly->aliases_by_signal);
    g_free(assembly);
}
