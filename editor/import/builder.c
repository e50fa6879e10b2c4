#include "editor/import/builder.h"

#include "editor/model/catalogue.h"

GwBuilder *gw_builder_new(GwProject *project, GwDiagnostics *report)
{
    GwBuilder builder = {project, report, NULL, g_hash_table_new(NULL, NULL),
                         g_hash_table_new(NULL, NULL)};

    return g_memdup2(&builder, sizeof builder);
}

void gw_builder_free(GwBuilder *builder)
{
    g_hash_table_unref(builder->signals);
    g_hash_table_unref(builder->blocks);
    g_free(builder);
}

/* For each name, the set holds the highest number that has been put after it. */
const char *gw_take_name(GHashTable *taken, const char *wanted)
{
    enum { LONGEST = 50 };
    g_autofree char *cut = g_utf8_substring(wanted, 0, MIN(g_utf8_strlen(wanted, -1), LONGEST));

    for (char *c = cut; *c; c++)
        *c = g_ascii_iscntrl(*c) || strchr(" ./#", *c) ? '_' : *c;

    const char *stem = gw_intern(*cut ? cut : "_");
    const char *name = stem;
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(taken, stem));

    while (g_hash_table_contains(taken, name))
        name = gw_intern_printf("%s_%u", stem, ++number);
    g_hash_table_insert(taken, (gpointer)name, GUINT_TO_POINTER(1));
    g_hash_table_insert(taken, (gpointer)stem, GUINT_TO_POINTER(MAX(number, 1)));
    return name;
}

GwSignal *gw_build_signal(GwBuilder *builder, const char *name, GwType type)
{
    GwSignal signal = gw_signal_new(gw_take_name(builder->signals, name), type);

    return gw_array_add(builder->project->signals, &signal);
}

GwNode *gw_build_block(GwBuilder *builder, const char *id, const char *type, GwPoint at)
{
    GwNode block = gw_node_new(GW_NODE_BLOCK, id, at);

    block.type_name = gw_intern(type);
    block.type = gw_catalogue_find(type, NULL);
    block.size = block.type ? block.type->size.initial : 0;
    return gw_array_add(builder->sheet->nodes, &block);
}

GwNode *gw_build_placeholder(GwBuilder *builder, const char *id, const char *what, GwPoint at,
                             int line, const char *reason)
{
    GwNode *block =
        gw_build_block(builder, id, gw_intern_printf(GW_PLACEHOLDER_PREFIX "%s", what), at);

    gw_build_setting(block, "reason", reason);
    gw_report_error(builder->report, (GwOrigin){.line = line}, "%s", reason);
    return block;
}

void gw_build_setting(GwNode *block, const char *pin, const char *value)
{
    gw_array_add(block->settings, &(GwSetting){gw_origin_new(), gw_intern(pin), gw_intern(value)});
}

void gw_build_note(GwBuilder *builder, const char *text, unsigned columns, GwPoint at)
{
    g_autofree char *wrapped = g_strstrip(g_strdelimit(g_strdup(text), "\t", ' '));
    char *space = NULL;
    unsigned column = 0;

    for (char *c = wrapped; *c; c = g_utf8_next_char(c)) {
        column = *c == '\n' ? 0 : column + 1;
        space = *c == '\n' ? NULL : *c == ' ' ? c : space;
        if (column > columns && space) {
            column = (unsigned)g_utf8_pointer_to_offset(space, c);
            *space = '\n';
            space = NULL;
        }
    }
    if (*wrapped) {
        GwNode note = gw_node_new(GW_NODE_NOTE, wrapped, at);

        g_array_append_val(builder->sheet->nodes, note);
    }
}

unsigned gw_build_wire(GwBuilder *builder, GwFeed feed, GwReference to)
{
    gw_array_add(
        builder->sheet->wires,
        &(GwWire){
            gw_origin_new(), feed.from, {to.owner, gw_intern(to.pin)}, feed.invert, feed.feedback});
    return builder->sheet->wires->len - 1;
}

void gw_build_input(GwBuilder *builder, GwFeed feed, GwNode *block, const char *pin)
{
    if (feed.from.owner)
        gw_build_wire(builder, feed, (GwReference){block->name, pin});
    else if (feed.constant && !gw_node_is_placeholder(block))
        gw_build_setting(block, pin, feed.constant);
}
