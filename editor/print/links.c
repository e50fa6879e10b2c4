#include "editor/print/links.h"

static const cairo_user_data_key_t linking;

void gw_links_enable(cairo_t *cr)
{
    cairo_set_user_data(cr, &linking, cr, NULL);
}

char *gw_link_add_destination(cairo_t *cr, unsigned page)
{
    g_autofree char *place = g_strdup_printf("name='page%u' x=0 y=0", page);

    cairo_tag_begin(cr, CAIRO_TAG_DEST, place);
    cairo_tag_end(cr, CAIRO_TAG_DEST);
    return g_strdup_printf("dest='page%u'", page);
}

/* A tag's rectangle is in the page's points, as integers, which every locale writes alike. */
void gw_link_to_page(GwPen *pen, GwRect room, unsigned page)
{
    cairo_t *cr = gw_pen_cairo(pen);

    if (!cairo_get_user_data(cr, &linking))
        return;
    cairo_user_to_device(cr, &room.x, &room.y);
    cairo_user_to_device_distance(cr, &room.width, &room.height);

    g_autofree char *attributes =
        g_strdup_printf("dest='page%u' rect=[%d %d %d %d]", page, (int)room.x, (int)room.y,
                        (int)ceil(room.width), (int)ceil(room.height));
    cairo_tag_begin(cr, CAIRO_TAG_LINK, attributes);
    cairo_tag_end(cr, CAIRO_TAG_LINK);
}
