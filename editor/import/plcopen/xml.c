/* Short forms for walking a PLCopen file, whose namespace differs from tool to tool. */
#include "editor/import/plcopen/plcopen.h"

#include "editor/base/xml.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

static void refuse_doctype(void *parser, const xmlChar *name, const xmlChar *public,
                           const xmlChar *system)
{
    ((xmlParserCtxt *)parser)->wellFormed = 0;
    xmlStopParser(parser);
}

xmlDoc *gw_xml_read(GBytes *bytes, const char *name, GError **error)
{
    const int options =
        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_BIG_LINES;
    g_autoptr(GBytes) text = gw_xml_decode(bytes, NULL);
    int line;

    if (!gw_xml_check_size(text, &line, error)) {
        g_prefix_error(error, "%s:%d: ", name, line);
        return NULL;
    }

    xmlParserCtxt *parser = xmlNewParserCtxt();

    parser->sax->internalSubset = refuse_doctype;

    xmlDoc *document = g_bytes_get_size(text) == 0
                           ? NULL
                           : xmlCtxtReadMemory(parser, g_bytes_get_data(text, NULL),
                                               (int)g_bytes_get_size(text), NULL, NULL, options);
    const xmlError *problem = xmlCtxtGetLastError(parser);

    if (!document && problem && problem->message) {
        g_autofree char *message = g_strchomp(g_utf8_make_valid(problem->message, -1));

        gw_fail(error, _("malformed XML: %s"), message);
        g_prefix_error(error, "%s:%d: ", name, problem->line);
    } else if (!document) {
        gw_fail(error, _("%s is empty, or has a DOCTYPE"), name);
    }
    xmlFreeParserCtxt(parser);
    return document;
}

xmlNode *gw_xml_find(xmlNode *node, const char *name)
{
    while (node &&
           (node->type != XML_ELEMENT_NODE || (name && !g_str_equal(gw_xml_name(node), name))))
        node = node->next;
    return node;
}

xmlNode *gw_xml_child(xmlNode *node, const char *name)
{
    return node ? gw_xml_find(node->children, name) : NULL;
}

/* libxml2 bounds the depth. */
static void collect(xmlNode *node, const char *name, GPtrArray *found)
{
    GW_XML_EACH (child, node, NULL) {
        if (g_str_equal(gw_xml_name(child), name))
            g_ptr_array_add(found, child);
        else
            collect(child, name, found);
    }
}

GPtrArray *gw_xml_collect(xmlNode *node, const char *name)
{
    GPtrArray *found = g_ptr_array_new();

    collect(node, name, found);
    return found;
}

const char *gw_xml_name(const xmlNode *node)
{
    return node ? (const char *)node->name : "";
}

static const char *take(xmlChar *text)
{
    const char *kept = gw_intern(text ? g_strstrip((char *)text) : "");

    xmlFree(text);
    return kept;
}

const char *gw_xml_get(const xmlNode *node, const char *attribute)
{
    return take(node ? xmlGetProp(node, (const xmlChar *)attribute) : NULL);
}

const char *gw_xml_text(const xmlNode *node)
{
    return take(node ? xmlNodeGetContent(node) : NULL);
}

bool gw_xml_flag(const xmlNode *node, const char *attribute)
{
    return g_ascii_strcasecmp(gw_xml_get(node, attribute), "true") == 0 ||
           g_str_equal(gw_xml_get(node, attribute), "1");
}

int gw_xml_line(const xmlNode *node)
{
    return node ? (int)xmlGetLineNo(node) : 0;
}

const char *gw_plc_key(const char *name)
{
    g_autofree char *upper = g_ascii_strup(name, -1);

    return gw_intern(upper);
}

xmlNode *gw_xml_add(xmlNode *parent, const char *name, ...)
{
    xmlNode *node = xmlNewChild(parent, NULL, (const xmlChar *)name, NULL);
    va_list pairs;

    va_start(pairs, name);
    for (const char *attribute; (attribute = va_arg(pairs, const char *));) {
        const char *value = va_arg(pairs, const char *);

        if (value)
            xmlNewProp(node, (const xmlChar *)attribute, (const xmlChar *)value);
    }
    va_end(pairs);
    return node;
}

void gw_xml_add_paragraph(xmlNode *parent, const char *name, const char *text)
{
    if (text)
        xmlNewTextChild(gw_xml_add(parent, name, NULL),
                        xmlSearchNs(parent->doc, parent, (const xmlChar *)"xhtml"),
                        (const xmlChar *)"p", (const xmlChar *)text);
}
