#include "editor/model/diff.h"

#include "editor/base/literal.h"
#include "editor/model/catalogue.h"
#include "editor/model/module.h"
#include "editor/model/schema.h"
#include "editor/model/symbols.h"

#include <glib/gi18n.h>

/* An element of one project, under a key that is the same for its counterpart in the other. */
typedef struct Entry {
    GwElementKind kind;
    const void *element;
    const char *key, *title;
    unsigned sheet;     /* counted alike in both projects */
    const char *detail; /* what to compare besides its attributes */
    const struct Entry *match;
} Entry;

typedef struct Side {
    const GwProject *project;
    GwSymbols *symbols;
    unsigned *sheets; /* for each of its sheets, the number that both sides know it by */
    GArray *entries;
    GHashTable *counts; /* by key, how many entries have had it */
} Side;

/* Like elements, such as two flags of one signal, are matched in their order. */
static void add(Side *side, Entry entry)
{
    unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(side->counts, entry.key));

    g_hash_table_insert(side->counts, (gpointer)entry.key, GUINT_TO_POINTER(count + 1));
    entry.key = gw_intern_printf("%d %u %s", entry.kind, count, entry.key);
    g_array_append_val(side->entries, entry);
}

/* A reference that stays the same through renaming, and whether its pin is named or numbered. */
static const char *lasting(const Side *side, GwReference reference)
{
    GwSymbol symbol;

    if (!gw_symbols_resolve(side->symbols, reference, &symbol, NULL))
        return gw_reference_text(reference);
    if (symbol.signal)
        return gw_identity(symbol.signal->name, symbol.signal->key);
    return gw_intern_printf("%s.%s", gw_identity(symbol.block->name, symbol.block->key),
                            gw_symbol_reference(&symbol).pin);
}

static void add_node(Side *side, unsigned sheet, const GwNode *node)
{
    if (node->kind == GW_NODE_BLOCK)
        add(side,
            (Entry){GW_ELEMENT_BLOCK, node,
                    gw_intern_printf("b%s", gw_identity(node->name, node->key)),
                    gw_intern_printf(_("block '%s' (%s)"), node->name, node->type_name), sheet});
    else if (node->kind == GW_NODE_NOTE)
        add(side,
            (Entry){GW_ELEMENT_NOTE, node, gw_intern_printf("n%u %s", sheet, node->name),
                    gw_intern_printf(_("note '%.*s'"), (int)strcspn(node->name, "\n"), node->name),
                    sheet});
    else
        add(side,
            (Entry){gw_node_element(node), node,
                    gw_intern_printf("f%u %d %s", sheet, node->kind,
                                     lasting(side, gw_reference_parse(node->name))),
                    gw_intern_printf(gw_node_is_flag(node) ? _("flag '%s'") : _("instrument '%s'"),
                                     node->name),
                    sheet});
}

static const char *events_of(const Side *side, const GwScenario *scenario)
{
    g_autoptr(GString) text = g_string_new(NULL);

    GW_EACH (const GwEvent, event, scenario->events)
        g_string_append_printf(
            text, "%" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %d %s %s %s\n", event->time,
            event->until, event->set != NULL,
            lasting(side, gw_reference_parse(event->set ? event->set : event->expect)),
            event->value, event->within ? event->within : "");
    return gw_intern(text->str);
}

static void collect(Side *side)
{
    const GwProject *project = side->project;

    add(side, (Entry){project->is_module ? GW_ELEMENT_MODULE : GW_ELEMENT_PROJECT, project,
                      "project", project->is_module ? _("description") : _("project")});
    add(side, (Entry){GW_ELEMENT_STATION, &project->station, "station", _("station")});
    for (unsigned i = 0; i < GW_LOOP_COUNT && !project->is_module; i++)
        add(side, (Entry){GW_ELEMENT_LOOP, &project->loops[i], gw_intern_printf("l%u", i),
                          gw_intern_printf(_("loop %u"), i + 1)});
    GW_EACH (const GwRevision, revision, project->revisions)
        add(side, (Entry){GW_ELEMENT_REVISION, revision, gw_intern_printf("r%s", revision->number),
                          gw_intern_printf(_("revision %s"), revision->number)});
    GW_EACH (const GwSignal, signal, project->signals)
        add(side, (Entry){GW_ELEMENT_SIGNAL, signal,
                          gw_intern_printf("s%s", gw_identity(signal->name, signal->key)),
                          gw_intern_printf(_("signal '%s'"), signal->name)});
    for (unsigned i = 0; i < project->sheets->len; i++) {
        const GwSheet *sheet = gw_project_sheet(project, i);
        unsigned number = side->sheets[i];

        add(side, (Entry){GW_ELEMENT_SHEET, sheet, gw_intern_printf("p%u", number),
                          gw_intern_printf(_("sheet '%s'"), sheet->name), number, sheet->listing});
        GW_EACH (const GwNode, node, sheet->nodes)
            add_node(side, number, node);
        GW_EACH (const GwWire, wire, sheet->wires)
            add(side,
                (Entry){GW_ELEMENT_WIRE, wire,
                        gw_intern_printf("w%u %s\n%s", wire->to.pin ? 0 : number,
                                         lasting(side, wire->from), lasting(side, wire->to)),
                        gw_intern_printf(_("wire from '%s' to '%s'"), gw_reference_text(wire->from),
                                         gw_reference_text(wire->to)),
                        number});
    }
    GW_EACH (const GwRecipe, recipe, project->recipes) {
        GW_EACH (const GwSetting, value, recipe->values)
            add(side, (Entry){GW_ELEMENT_VALUE, value,
                              gw_intern_printf("v%s\n%s", recipe->name,
                                               lasting(side, gw_reference_parse(value->pin))),
                              gw_intern_printf(_("recipe '%s', %s"), recipe->name, value->pin)});
    }
    GW_EACH (const GwScenario, scenario, project->scenarios)
        add(side, (Entry){GW_ELEMENT_SCENARIO, scenario, gw_intern_printf("t%s", scenario->name),
                          gw_intern_printf(_("scenario '%s'"), scenario->name),
                          .detail = events_of(side, scenario)});
}

/* By name; what is left over at one position has been renamed. */
static void match_sheets(Side *before, Side *after)
{
    unsigned old_count = before->project->sheets->len;
    unsigned new_count = after->project->sheets->len;
    g_autofree bool *taken = g_new0(bool, old_count + 1);

    before->sheets = g_new0(unsigned, old_count + 1);
    after->sheets = g_new0(unsigned, new_count + 1);
    for (unsigned k = 0; k < old_count; k++)
        before->sheets[k] = k + 1;
    for (unsigned i = 0; i < new_count; i++) {
        for (unsigned k = 0; k < old_count && !after->sheets[i]; k++) {
            if (!taken[k] && gw_project_sheet(before->project, k)->name ==
                                 gw_project_sheet(after->project, i)->name) {
                taken[k] = true;
                after->sheets[i] = k + 1;
            }
        }
    }
    for (unsigned i = 0; i < new_count; i++) {
        if (!after->sheets[i])
            after->sheets[i] = i < old_count && !taken[i] ? i + 1 : old_count + i + 1;
    }
}

static GwUid uid_of(const Entry *entry)
{
    return entry ? ((const GwOrigin *)entry->element)->uid : 0;
}

static void alter(GArray *changes, const Entry *entry, bool logic, const char *what)
{
    gw_array_add(changes, &(GwChange){GW_CHANGE_ALTERED, logic, uid_of(entry->match), uid_of(entry),
                                      g_strdup_printf("%s: %s", entry->title, what)});
}

static void alter_value(GArray *changes, const Entry *entry, bool logic, const char *name,
                        const char *old, const char *new)
{
    if (g_strcmp0(old, new) != 0)
        alter(changes, entry, logic,
              gw_intern_printf("%s %s → %s", name, old ? old : _("(default)"),
                               new ? new : _("(default)")));
}

static void compare_attributes(GArray *changes, const Entry *entry)
{
    static const char *const ignored[] = {"key",    "from", "to", "from-flag", "to-flag",
                                          "signal", "x",    "y",  NULL};
    static const char *const cosmetic[] = {"name",  "id",   "unit",  "comment", "paper", "via",
                                           "title", "help", "width", "height",  NULL};

    for (const GwAttribute *attribute = gw_elements[entry->kind].attributes; attribute->name;
         attribute++) {
        if (g_strv_contains(ignored, attribute->name))
            continue;

        g_autofree char *old = gw_attribute_format(attribute, entry->match->element);
        g_autofree char *new = gw_attribute_format(attribute, entry->element);
        bool logic = entry->kind != GW_ELEMENT_SCENARIO && entry->kind != GW_ELEMENT_PROJECT &&
                     entry->kind != GW_ELEMENT_REVISION && entry->kind != GW_ELEMENT_INSTRUMENT &&
                     entry->kind != GW_ELEMENT_VALUE && !g_strv_contains(cosmetic, attribute->name);
        if (!g_str_equal(attribute->name, "picture"))
            alter_value(changes, entry, logic, attribute->name, old, new);
        else if (g_strcmp0(old, new) != 0)
            alter(changes, entry, false, _("it has another picture"));
    }
}

/* As the compiler reads it, so that 5 and 5.0 do not differ. */
static const char *setting_text(const GwNode *node, const GwSlot *slot)
{
    const GwSetting *setting = gw_node_setting(node, slot);
    GwValue value = gw_pin_initial(slot->pin);

    if (setting && !gw_pin_parse(slot->pin, setting->value, &value, NULL))
        return setting->value;

    g_autofree char *text = gw_pin_format_value(slot->pin, &value);
    return gw_intern_printf(setting && setting->writable ? _("%s (writable)") : "%s", text);
}

static void compare_nodes(GArray *changes, const Entry *entry)
{
    const GwNode *old = entry->match->element;
    const GwNode *new = entry->element;
    char name[GW_PIN_NAME_SIZE];

    if (entry->sheet != entry->match->sheet)
        alter(changes, entry, true, _("moved to another sheet"));
    else if (gw_node_is_placed(old) && gw_node_is_placed(new) &&
             (old->at.x != new->at.x || old->at.y != new->at.y))
        alter(changes, entry, false, _("moved"));
    if (!new->type || old->type_name != new->type_name ||
        old->settings->len + new->settings->len == 0)
        return;

    g_autoptr(GArray) slots =
        gw_type_slots(new->type, MIN(MAX(old->size, new->size), new->type->size.max));
    GW_EACH (const GwSlot, slot, slots)
        alter_value(changes, entry, true, gw_slot_name(slot, name), setting_text(old, slot),
                    setting_text(new, slot));
}

/* Names the lines from the first that differs to the last. */
static void compare_listings(GArray *changes, const Entry *entry)
{
    g_auto(GStrv) old = g_strsplit(entry->match->detail ? entry->match->detail : "", "\n", -1);
    g_auto(GStrv) new = g_strsplit(entry->detail ? entry->detail : "", "\n", -1);
    unsigned old_end = g_strv_length(old);
    unsigned new_end = g_strv_length(new);
    unsigned first = 0;

    while (first < MIN(old_end, new_end) && g_str_equal(old[first], new[first]))
        first++;
    for (; first < MIN(old_end, new_end) && g_str_equal(old[old_end - 1], new[new_end - 1]);
         new_end--)
        old_end--;
    alter(changes, entry, true,
          gw_intern_printf(_("its listing differs in lines %u to %u"), first + 1,
                           MAX(new_end, first + 1)));
}

static void compare(GArray *changes, const Entry *entry)
{
    compare_attributes(changes, entry);
    if (entry->kind >= GW_ELEMENT_BLOCK && entry->kind <= GW_ELEMENT_NOTE)
        compare_nodes(changes, entry);
    if (entry->detail != entry->match->detail && entry->kind == GW_ELEMENT_SHEET)
        compare_listings(changes, entry);
    else if (entry->detail != entry->match->detail)
        alter(changes, entry, false, _("its steps differ"));
}

/* Sheets run in file order, and among blocks it decides where a cycle is cut. */
static void compare_order(GArray *changes, const Side *after)
{
    const Entry *last[GW_ELEMENT_COUNT] = {0};

    GW_EACH (const Entry, entry, after->entries) {
        const Entry *previous = last[entry->kind];

        if (!entry->match || entry->sheet != entry->match->sheet ||
            (entry->kind != GW_ELEMENT_SHEET && entry->kind != GW_ELEMENT_BLOCK))
            continue;
        if (previous && previous->match > entry->match &&
            (entry->kind == GW_ELEMENT_SHEET || previous->sheet == entry->sheet))
            alter(changes, entry, true, gw_intern_printf(_("now comes after %s"), previous->title));
        last[entry->kind] = entry;
    }
}

static void add_or_remove(GArray *changes, const Entry *entry, GwChangeKind kind)
{
    bool logic = entry->kind == GW_ELEMENT_SIGNAL || entry->kind == GW_ELEMENT_BLOCK ||
                 entry->kind == GW_ELEMENT_WIRE ||
                 (entry->kind == GW_ELEMENT_SHEET && entry->detail);
    bool added = kind == GW_CHANGE_ADDED;

    gw_array_add(changes, &(GwChange){kind, logic, added ? 0 : uid_of(entry),
                                      added ? uid_of(entry) : 0, g_strdup(entry->title)});
}

static void clear_change(gpointer change)
{
    g_free(((GwChange *)change)->text);
}

static int logic_first(gconstpointer a, gconstpointer b)
{
    return ((const GwChange *)b)->logic - ((const GwChange *)a)->logic;
}

static Side side_of(const GwProject *project)
{
    return (Side){project, gw_symbols_new(project), NULL, gw_array_new(Entry),
                  g_hash_table_new(NULL, NULL)};
}

static void clear_side(Side *side)
{
    gw_symbols_free(side->symbols);
    g_free(side->sheets);
    g_array_unref(side->entries);
    g_hash_table_unref(side->counts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Side, clear_side)

static void compare_contents(GArray *changes, const GwProject *before, const GwProject *after)
{
    g_auto(Side) old = side_of(before);
    g_auto(Side) new = side_of(after);
    g_autoptr(GHashTable) by_key = g_hash_table_new(NULL, NULL);

    match_sheets(&old, &new);
    collect(&old);
    collect(&new);
    GW_EACH (Entry, entry, old.entries)
        g_hash_table_insert(by_key, (gpointer)entry->key, entry);
    GW_EACH (Entry, entry, new.entries) {
        Entry *match = g_hash_table_lookup(by_key, entry->key);

        entry->match = match;
        if (match)
            match->match = entry;
    }
    GW_EACH (const Entry, entry, old.entries) {
        if (!entry->match)
            add_or_remove(changes, entry, GW_CHANGE_REMOVED);
    }
    GW_EACH (const Entry, entry, new.entries) {
        if (entry->match)
            compare(changes, entry);
        else
            add_or_remove(changes, entry, GW_CHANGE_ADDED);
    }
    compare_order(changes, &new);
}

static void compare_module(GArray *changes, const GwProject *old, const GwProject *new)
{
    const char *title = gw_intern_printf(_("module '%s'"), (new ? new : old)->name);
    unsigned first = changes->len;

    if (!old || !new) {
        gw_array_add(changes, &(GwChange){new ? GW_CHANGE_ADDED : GW_CHANGE_REMOVED, true,
                                          .text = g_strdup(title)});
        return;
    }
    compare_contents(changes, old, new);
    for (unsigned i = first; i < changes->len; i++) {
        g_autofree char *text = g_array_index(changes, GwChange, i).text;
        g_array_index(changes, GwChange, i).text = g_strdup_printf("%s, %s", title, text);
    }
}

GArray *gw_diff(const GwProject *before, const GwProject *after)
{
    GArray *changes = gw_array_new(GwChange);

    g_array_set_clear_func(changes, clear_change);
    compare_contents(changes, before, after);
    for (unsigned i = 0; i < before->modules->len; i++) {
        const GwProject *old = gw_project_module_at(before, i);
        compare_module(changes, old, gw_project_module(after, old->name));
    }
    for (unsigned i = 0; i < after->modules->len; i++) {
        if (!gw_project_module(before, gw_project_module_at(after, i)->name))
            compare_module(changes, NULL, gw_project_module_at(after, i));
    }
    g_array_sort(changes, logic_first);
    return changes;
}

const char *gw_change_sign(const GwChange *change)
{
    static const char *const signs[] = {
        [GW_CHANGE_ADDED] = "+", [GW_CHANGE_REMOVED] = "-", [GW_CHANGE_ALTERED] = "~"};

    return signs[change->kind];
}
