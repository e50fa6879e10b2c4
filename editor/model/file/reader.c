#include "editor/model/file/reader.h"

#include "editor/base/xml.h"
#include "editor/model/file/reader-private.h"
#include "editor/model/module.h"

#include <glib/gi18n.h>
#include <libxml/parserInternals.h>

static GwElementKind parent_of(const GwProjectReader *reader, GwElementKind kind)
{
    bool in_module = reader->project != reader->root && kind >= GW_ELEMENT_SIGNAL;

    return in_module && gw_elements[kind].parent == GW_ELEMENT_PROJECT ? GW_ELEMENT_MODULE
                                                                       : gw_elements[kind].parent;
}

static bool find_element(const GwProjectReader *reader, const char *name, GwTag *tag,
                         GError **error)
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

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int count, int defaulted,
                     const xmlChar **attributes)
{
    GwProjectReader *reader = data;
    GwTag tag = {.attributes = attributes, .count = count};
    g_autoptr(GError) error = NULL;

    if (!reader->ignored && find_element(reader, (const char *)name, &tag, &error) &&
        gw_project_reader_open(reader, &tag))
        reader->inside = tag.kind;
    else
        reader->ignored++;
    if (error)
        gw_report_error(reader->diagnostics, gw_project_reader_place(reader), "%s", error->message);
    if (gw_diagnostics_are_full(reader->diagnostics))
        gw_project_reader_abandon(reader);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    GwProjectReader *reader = data;

    if (reader->ignored) {
        reader->ignored--;
        return;
    }
    gw_project_reader_close(reader);
    reader->inside = parent_of(reader, reader->inside);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    GwProjectReader *reader = data;

    if (reader->ignored)
        return;
    if (reader->inside == GW_ELEMENT_NOTE || reader->inside == GW_ELEMENT_LISTING) {
        g_string_append_len(reader->text, (const char *)text, length);
        return;
    }
    for (int i = 0; i < length; i++) {
        if (!g_ascii_isspace(text[i])) {
            gw_report_error(reader->diagnostics, gw_project_reader_place(reader),
                            _("<%s> holds stray text"), gw_elements[reader->inside].name);
            return;
        }
    }
}

static void on_comment(void *data, const xmlChar *text)
{
    GwProjectReader *reader = data;

    g_string_append_printf(reader->remark, "%s%s", reader->remark->len ? "\f" : "", text);
}

/* With no document type there is no entity to expand and nothing to fetch. */
static void on_doctype(void *data, const xmlChar *name, const xmlChar *public,
                       const xmlChar *system)
{
    GwProjectReader *reader = data;

    gw_report_error(reader->diagnostics, gw_project_reader_place(reader),
                    _("a project file has no DOCTYPE; remove it"));
    gw_project_reader_abandon(reader);
}

static void on_xml_error(GwProjectReader *reader, const xmlError *error)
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

static void parse(GwProjectReader *reader, GBytes *bytes)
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
    GwProjectReader reader = {.diagnostics = diagnostics, .remark = remark, .text = text};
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
