#include "model/reader.h"

#include "model/catalogue.h"
#include "model/flag-index.h"
#include "model/module.h"
#include "model/schema.h"
#include "model/xml.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

/* libxml2 gives five pointers for each attribute. */
enum { SAX_NAME = 0, SAX_VALUE = 3, SAX_END = 4, SAX_STRIDE = 5 };

typedef struct Reader {
    xmlParserCtxt *parser;
    GwDiagnostics *diagnostics;
    GwProject *root;
    GwProject *project; /* being filled: the root or one of its modules */
    GwElementKind inside;
    unsigned ignored; /* depth inside an element that was refused */
    unsigned counts[GW_ELEMENT_COUNT];
    bool abandoned;
    GString *remark, *text;
    GwSheet *sheet;
    GwNode *node;
    GwScenario *scenario;
    GArray *settings; /* of the latest block or recipe */
} Reader;

typedef struct Tag {
    GwElementKind kind;
    const xmlChar **attributes;
    int count;
} Tag;

static GwOrigin here(const Reader *reader)
{
    return (GwOrigin){.line = xmlSAX2GetLineNumber(reader->parser)};
}

static void abandon(Reader *reader)
{
    reader->abandoned = true;
    xmlStopParser(reader->parser);
}

/* Fills an element, which begins with a GwOrigin. False when something required is lacking. */
static bool read_attributes(Reader *reader, const Tag *tag, void *target)
{
    const GwElement *element = &gw_elements[tag->kind];
    GwOrigin *origin = target;
    unsigned given = 0;
    bool whole = true;

    *origin = gw_origin_new();
    origin->line = here(reader).line;
    origin->remark = reader->remark->len ? gw_intern(reader->remark->str) : NULL;
    g_string_truncate(reader->remark, 0);

    for (int i = 0; i < tag->count; i++) {
        const char *const *parts = (const char *const *)tag->attributes + i * SAX_STRIDE;
        g_autofree char *text = g_strndup(parts[SAX_VALUE], parts[SAX_END] - parts[SAX_VALUE]);
        g_autoptr(GError) error = NULL;
        const GwAttribute *attribute = gw_element_attribute(element, parts[SAX_NAME], &error);

        if (attribute) {
            unsigned bit = 1U << (attribute - element->attributes);

            if (given & bit)
                gw_fail(&error, _("it is given twice"));
            else if (!gw_attribute_parse(attribute, text, target, &error))
                whole &= !attribute->required;
            given |= bit;
        }
        if (error)
            gw_report_error(reader->diagnostics, *origin, _("<%s>, attribute '%s': %s"),
                            element->name, parts[SAX_NAME], error->message);
    }
    for (unsigned i = 0; element->attributes[i].name; i++) {
        if (element->attributes[i].required && !(given & 1U << i)) {
            gw_report_error(reader->diagnostics, *origin, _("<%s> needs the attribute '%s'"),
                            element->name, element->attributes[i].name);
            whole = false;
        }
    }
    return whole;
}

static bool open_project(Reader *reader, const Tag *tag)
{
    reader->root = reader->project = gw_project_new();
    read_attributes(reader, tag, reader->project);
    if (reader->project->format > GW_PROJECT_FORMAT) {
        g_array_set_size(reader->diagnostics->list, 0);
        reader->diagnostics->errors = 0;
        gw_report_error(reader->diagnostics, here(reader),
                        _("the file has format %d and this Gatewright reads up to %d; open it with "
                          "a newer Gatewright"),
                        reader->project->format, GW_PROJECT_FORMAT);
        abandon(reader);
    }
    return true;
}

static bool open_module(Reader *reader, const Tag *tag)
{
    g_autoptr(GwProject) module = gw_project_new();

    module->is_module = true;
    if (!read_attributes(reader, tag, module))
        return false;
    reader->project = module;
    g_ptr_array_add(reader->root->modules, g_steal_pointer(&module));
    return true;
}

static void close_module(Reader *reader)
{
    if (reader->project->sheets->len > 1)
        gw_report_error(reader->diagnostics, reader->project->origin,
                        _("a module has only one sheet"));
    if (reader->project->sheets->len == 0)
        gw_project_add_sheet(reader->project, "");
    gw_project_number_instances(reader->project);
    reader->project = reader->root;
}

static bool is_first(Reader *reader, const Tag *tag, GwOrigin earlier)
{
    if (earlier.line)
        gw_report_error(reader->diagnostics, here(reader), _("this <%s> is already on line %d"),
                        gw_elements[tag->kind].name, earlier.line);
    return earlier.line == 0;
}

static bool open_station(Reader *reader, const Tag *tag)
{
    return is_first(reader, tag, reader->project->station.origin) &&
           read_attributes(reader, tag, &reader->project->station);
}

static bool open_revision(Reader *reader, const Tag *tag)
{
    GwRevision revision = {0};

    return read_attributes(reader, tag, &revision) &&
           gw_array_add(reader->project->revisions, &revision);
}

static bool open_loop(Reader *reader, const Tag *tag)
{
    GwLoop loop = {.id = 1};

    if (!read_attributes(reader, tag, &loop) ||
        !is_first(reader, tag, reader->project->loops[loop.id - 1].origin))
        return false;
    reader->project->loops[loop.id - 1] = loop;
    return true;
}

static bool open_signal(Reader *reader, const Tag *tag)
{
    GwSignal signal = gw_signal_new(NULL, GW_REAL);

    /* One whose type is wrong is kept, or every wire to it would be reported too. */
    read_attributes(reader, tag, &signal);
    return signal.name && gw_array_add(reader->project->signals, &signal);
}

static bool open_sheet(Reader *reader, const Tag *tag)
{
    reader->sheet = gw_project_add_sheet(reader->project, "");
    return read_attributes(reader, tag, reader->sheet);
}

static bool open_node(Reader *reader, const Tag *tag)
{
    static const GwNodeKind kinds[] = {
        [GW_ELEMENT_BLOCK] = GW_NODE_BLOCK,           [GW_ELEMENT_READ] = GW_NODE_READ,
        [GW_ELEMENT_WRITE] = GW_NODE_WRITE,           [GW_ELEMENT_NOTE] = GW_NODE_NOTE,
        [GW_ELEMENT_INSTRUMENT] = GW_NODE_INSTRUMENT,
    };
    GwNode node = gw_node_new(kinds[tag->kind], "", (GwPoint){GW_ABSENT, GW_ABSENT});

    if (!read_attributes(reader, tag, &node)) {
        g_array_unref(node.settings);
        return false;
    }
    node.type = node.type_name ? gw_catalogue_find(node.type_name, NULL) : NULL;
    if (node.type && node.size == 0)
        node.size = node.type->size.initial;
    reader->node = gw_array_add(reader->sheet->nodes, &node);
    reader->settings = node.settings;
    reader->counts[GW_ELEMENT_SET] = 0;
    g_string_truncate(reader->text, 0);
    return true;
}

static bool open_set(Reader *reader, const Tag *tag)
{
    GwSetting setting = {0};

    return read_attributes(reader, tag, &setting) && gw_array_add(reader->settings, &setting);
}

static bool open_recipe(Reader *reader, const Tag *tag)
{
    GwRecipe recipe = {0};

    if (!read_attributes(reader, tag, &recipe))
        return false;
    reader->settings = recipe.values = gw_array_new(GwSetting);
    return gw_array_add(reader->project->recipes, &recipe);
}

static bool open_wire(Reader *reader, const Tag *tag)
{
    GwWire wire = {.from_flag = 1, .to_flag = 1};

    return read_attributes(reader, tag, &wire) && gw_array_add(reader->sheet->wires, &wire);
}

static bool open_listing(Reader *reader, const Tag *tag)
{
    GwOrigin origin;

    if (!is_first(reader, tag, (GwOrigin){.line = reader->sheet->listing_line}))
        return false;
    read_attributes(reader, tag, &origin);
    reader->sheet->listing_line = origin.line;
    reader->sheet->listing_remark = origin.remark;
    g_string_truncate(reader->text, 0);
    return true;
}

/* The line break after the tag is no part of it. */
static void close_listing(Reader *reader)
{
    bool breaks = reader->text->str[0] == '\n';

    reader->sheet->listing = gw_intern(reader->text->str + breaks);
    reader->sheet->listing_line += breaks;
}

static bool open_scenario(Reader *reader, const Tag *tag)
{
    GwScenario scenario = {.name = gw_intern(""), .duration = GW_ABSENT};

    read_attributes(reader, tag, &scenario);
    scenario.events = gw_array_new(GwEvent);
    reader->scenario = gw_array_add(reader->project->scenarios, &scenario);
    return true;
}

static bool open_at(Reader *reader, const Tag *tag)
{
    GwEvent event = {.until = GW_ABSENT};

    if (!read_attributes(reader, tag, &event))
        return false;
    if (!event.set != !event.expect)
        return gw_array_add(reader->scenario->events, &event);
    gw_report_error(reader->diagnostics, event.origin, _("<at> needs either 'set' or 'expect'"));
    return false;
}

static bool (*const openers[GW_ELEMENT_COUNT])(Reader *, const Tag *) = {
    [GW_ELEMENT_PROJECT] = open_project,   [GW_ELEMENT_MODULE] = open_module,
    [GW_ELEMENT_STATION] = open_station,   [GW_ELEMENT_LOOP] = open_loop,
    [GW_ELEMENT_SIGNAL] = open_signal,     [GW_ELEMENT_SHEET] = open_sheet,
    [GW_ELEMENT_BLOCK] = open_node,        [GW_ELEMENT_SET] = open_set,
    [GW_ELEMENT_READ] = open_node,         [GW_ELEMENT_WRITE] = open_node,
    [GW_ELEMENT_NOTE] = open_node,         [GW_ELEMENT_WIRE] = open_wire,
    [GW_ELEMENT_SCENARIO] = open_scenario, [GW_ELEMENT_AT] = open_at,
    [GW_ELEMENT_REVISION] = open_revision, [GW_ELEMENT_INSTRUMENT] = open_node,
    [GW_ELEMENT_RECIPE] = open_recipe,     [GW_ELEMENT_VALUE] = open_set,
    [GW_ELEMENT_LISTING] = open_listing,
};

static GwElementKind parent_of(const Reader *reader, GwElementKind kind)
{
    bool in_module = reader->project != reader->root && kind >= GW_ELEMENT_SIGNAL;

    return in_module && gw_elements[kind].parent == GW_ELEMENT_PROJECT ? GW_ELEMENT_MODULE
                                                                       : gw_elements[kind].parent;
}

static bool find_element(const Reader *reader, const char *name, Tag *tag, GError **error)
{
    GwNearest nearest = {.wanted = name};

    for (tag->kind = GW_ELEMENT_PROJECT; tag->kind < GW_ELEMENT_COUNT; tag->kind++) {
        if (parent_of(reader, tag->kind) == reader->inside &&
            g_ascii_strcasecmp(gw_elements[tag->kind].name, name) == 0)
            return true;
    }
    if (reader->inside == GW_ELEMENT_DOCUMENT)
        return gw_fail(error, _("this is not a Gatewright project: it begins with <%s>"), name);
    for (unsigned i = GW_ELEMENT_PROJECT; i < GW_ELEMENT_COUNT; i++) {
        if (parent_of(reader, i) == reader->inside)
            gw_nearest_consider(&nearest, gw_elements[i].name);
    }
    return gw_nearest_fail(&nearest, error, _("<%s> cannot stand in <%s>"), name,
                           gw_elements[reader->inside].name);
}

static bool has_room(Reader *reader, GwElementKind kind)
{
    const GwElement *element = &gw_elements[kind];

    if (element->most == 0 || ++reader->counts[kind] <= element->most)
        return true;
    gw_report_error(
        reader->diagnostics, here(reader), _("a <%s> holds at most %u of <%s>"),
        gw_elements[kind == GW_ELEMENT_SET ? GW_ELEMENT_BLOCK : GW_ELEMENT_PROJECT].name,
        element->most, element->name);
    abandon(reader);
    return false;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int count, int defaulted,
                     const xmlChar **attributes)
{
    Reader *reader = data;
    Tag tag = {.attributes = attributes, .count = count};
    g_autoptr(GError) error = NULL;

    if (!reader->ignored && find_element(reader, (const char *)name, &tag, &error) &&
        has_room(reader, tag.kind) && openers[tag.kind](reader, &tag))
        reader->inside = tag.kind;
    else
        reader->ignored++;
    if (error)
        gw_report_error(reader->diagnostics, here(reader), "%s", error->message);
    if (gw_diagnostics_are_full(reader->diagnostics))
        abandon(reader);
}

static void attach_flags(GwSheet *sheet)
{
    g_autoptr(GwFlagIndex) index = gw_flag_index_new(sheet);

    GW_EACH (GwWire, wire, sheet->wires) {
        wire->from_flag = gw_flag_index_uid(index, GW_NODE_READ, wire->from, wire->from_flag);
        wire->to_flag = gw_flag_index_uid(index, GW_NODE_WRITE, wire->to, wire->to_flag);
    }
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Reader *reader = data;

    if (reader->ignored) {
        reader->ignored--;
        return;
    }
    if (reader->inside == GW_ELEMENT_NOTE)
        reader->node->name = gw_intern(reader->text->str);
    else if (reader->inside == GW_ELEMENT_LISTING)
        close_listing(reader);
    else if (reader->inside == GW_ELEMENT_SHEET)
        attach_flags(reader->sheet);
    else if (reader->inside == GW_ELEMENT_MODULE)
        close_module(reader);
    reader->inside = parent_of(reader, reader->inside);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    Reader *reader = data;

    if (reader->ignored)
        return;
    if (reader->inside == GW_ELEMENT_NOTE || reader->inside == GW_ELEMENT_LISTING) {
        g_string_append_len(reader->text, (const char *)text, length);
        return;
    }
    for (int i = 0; i < length; i++) {
        if (!g_ascii_isspace(text[i])) {
            gw_report_error(reader->diagnostics, here(reader), _("<%s> holds stray text"),
                            gw_elements[reader->inside].name);
            return;
        }
    }
}

static void on_comment(void *data, const xmlChar *text)
{
    Reader *reader = data;

    g_string_append_printf(reader->remark, "%s%s", reader->remark->len ? "\f" : "", text);
}

/* With no document type there is no entity to expand and nothing to fetch. */
static void on_doctype(void *data, const xmlChar *name, const xmlChar *public,
                       const xmlChar *system)
{
    Reader *reader = data;

    gw_report_error(reader->diagnostics, here(reader),
                    _("a project file has no DOCTYPE; remove it"));
    abandon(reader);
}

static void on_xml_error(Reader *reader, const xmlError *error)
{
    GwOrigin origin = {.line = error->line};

    if (error->level < XML_ERR_ERROR || reader->abandoned)
        return;
    reader->abandoned = true;

    g_autofree char *message = g_utf8_make_valid(error->message ? error->message : "", -1);
    message[strcspn(message, "\n")] = '\0';
    if (error->code == XML_ERR_INVALID_CHAR && strstr(message, "UTF-8"))
        gw_report_error(reader->diagnostics, origin,
                        _("the file is not UTF-8; save it as UTF-8, or name its code page in the "
                          "first line: <?xml version=\"1.0\" encoding=\"windows-1250\"?>"));
    else if (reader->parser->input && reader->parser->input->cur >= reader->parser->input->end)
        gw_report_error(reader->diagnostics, origin, _("the file is cut off: %s"), message);
    else
        gw_report_error(reader->diagnostics, origin, _("malformed XML: %s"), message);
}

static void parse(Reader *reader, GBytes *bytes)
{
    const char *guessed = NULL;
    g_autoptr(GBytes) text = gw_xml_decode(bytes, &guessed);
    g_autoptr(GError) error = NULL;
    int line;

    if (!gw_xml_check_size(text, &line, &error)) {
        gw_report_error(reader->diagnostics, (GwOrigin){.line = line}, "%s", error->message);
        return;
    }
    if (guessed)
        gw_report_warning(reader->diagnostics, (GwOrigin){0},
                          _("the file is not UTF-8 and names no code page, so it was read as %s; "
                            "check its accented letters"),
                          guessed);
    reader->parser =
        xmlCreateMemoryParserCtxt(g_bytes_get_data(text, NULL), (int)g_bytes_get_size(text));
    if (!reader->parser)
        g_error("libxml2 is out of memory");
    xmlCtxtUseOptions(reader->parser, XML_PARSE_NONET | XML_PARSE_NOENT);
    *reader->parser->sax = (xmlSAXHandler){
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .cdataBlock = on_text,
        .comment = on_comment,
        .internalSubset = on_doctype,
        .serror = (xmlStructuredErrorFunc)on_xml_error,
    };
    reader->parser->userData = reader;
    xmlParseDocument(reader->parser);
    xmlFreeParserCtxt(reader->parser);
}

GwProject *gw_project_read(GBytes *bytes, GwDiagnostics *diagnostics)
{
    g_autoptr(GString) remark = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    Reader reader = {.diagnostics = diagnostics, .remark = remark, .text = text};
    gsize length = g_bytes_get_size(bytes);

    if (length == 0)
        gw_report_error(diagnostics, (GwOrigin){0}, _("the file is empty"));
    else if (length > GW_FILE_MAX_BYTES)
        gw_report_error(diagnostics, (GwOrigin){0}, _("a project file has at most %d MiB"),
                        GW_FILE_MAX_BYTES >> 20);
    else
        parse(&reader, bytes);

    if (reader.abandoned)
        g_clear_pointer(&reader.root, gw_project_unref);
    if (reader.root) {
        reader.root->closing_remark = remark->len ? gw_intern(remark->str) : NULL;
        gw_project_link_modules(reader.root, NULL);
        gw_project_number_instances(reader.root);
    }
    return reader.root;
}

GwProject *gw_project_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GwDiagnostics) diagnostics = gw_diagnostics_new();
    g_autoptr(GwProject) project = gw_project_read(bytes, diagnostics);

    if (diagnostics->errors == 0)
        return g_steal_pointer(&project);

    g_autofree char *text = gw_diagnostics_format(diagnostics, name);
    gw_fail(error, "%s", g_strchomp(text));
    return NULL;
}
