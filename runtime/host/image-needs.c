#include "runtime/host/image-needs.h"

#include "library/library.h"

#include <glib/gi18n.h>

/* The objects of the first release. Its images do not name their blocks, so this is also all that
 * a build without a family can tell of one. */
static const struct {
    uint16_t first, last;
    const char *family;
} released[] = {
    {1, 41, "pl2"},     {43, 44, "pl2"},    {46, 50, "pl2"},        {100, 149, "pl2"},
    {151, 175, "pl2"},  {184, 194, "pl2"},  {300, 353, "autograf"}, {400, 404, "plant"},
    {450, 476, "gate"}, {499, 499, "gate"}, {500, 573, "iec"},      {600, 600, "saia"},
};

static const char *released_family(unsigned object)
{
    for (size_t i = 0; i < G_N_ELEMENTS(released); i++) {
        if (object >= released[i].first && object <= released[i].last)
            return released[i].family;
    }
    return NULL;
}

bool gw_need_is_released(const GwNeed *need)
{
    return need->object ? released_family(need->object) != NULL
                        : gw_section_fits_version_1(need->name);
}

GArray *gw_image_needs(const void *bytes, size_t length)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(GwNeed));
    GwEnvelope envelope;

    if (gw_envelope_open(&envelope, bytes, length) == GW_OK) {
        for (GwNeeds needs = gw_needs(&envelope); gw_needs_next(&needs);)
            g_array_append_val(all, needs.need);
    }
    return all;
}

void gw_needs_drop(GArray *needs, bool (*is_met)(const GwNeed *need))
{
    for (unsigned i = needs->len; i-- > 0;) {
        if (is_met(&g_array_index(needs, GwNeed, i)))
            g_array_remove_index(needs, i);
    }
}

/* The name comes from a file, and goes to a terminal or a log. */
static char *printable(GwImageText name)
{
    char *text = g_utf8_make_valid(name.bytes, (gssize)name.length);

    for (char *c = text; *c; c++)
        *c = g_ascii_iscntrl(*c) ? '?' : *c;
    return text;
}

static void add_section(GString *list, GwImageText name)
{
    const char *format = gw_text_strip(&name, GW_TAG_LANGUAGE)  ? _("the language '%s'")
                         : gw_text_strip(&name, GW_TAG_FEATURE) ? _("the feature '%s'")
                                                                : _("the section '%s'");
    g_autofree char *text = printable(name);

    g_string_append_printf(list, format, text);
}

static void add_block(GString *list, const GwNeed *need)
{
    const GwBlockType *type = gw_library_by_object(need->object);
    const char *family = released_family(need->object);
    g_autofree char *name = type ? g_strdup(type->name) : printable(need->name);

    if (*name)
        g_string_append_printf(list, _("the block '%s'"), name);
    else if (family)
        g_string_append_printf(list, _("block %u of the family '%s'"), need->object, family);
    else
        g_string_append_printf(list, _("block %u"), need->object);
}

char *gw_needs_describe(const GArray *needs)
{
    enum { MOST_LISTED = 8 };
    GString *list = g_string_new(NULL);

    for (unsigned i = 0; i < MIN(needs->len, MOST_LISTED); i++) {
        const GwNeed *need = &g_array_index(needs, GwNeed, i);

        g_string_append(list, i > 0 ? ", " : "");
        if (need->object)
            add_block(list, need);
        else
            add_section(list, need->name);
    }
    g_string_append(list, needs->len > MOST_LISTED ? ", …" : "");
    return g_string_free(list, FALSE);
}

char *gw_image_problem(GwStatus status, const void *bytes, size_t length)
{
    g_autoptr(GArray) lacking = gw_image_needs(bytes, length);

    gw_needs_drop(lacking, gw_need_is_met);
    if (lacking->len == 0 || (status != GW_IMAGE_UNKNOWN_BLOCK && status != GW_IMAGE_UNSUPPORTED))
        return g_strdup(_(gw_status_text(status)));

    g_autofree char *list = gw_needs_describe(lacking);
    return g_strdup_printf("%s: %s", _(gw_status_text(status)), list);
}
