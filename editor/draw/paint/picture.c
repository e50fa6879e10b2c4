#include "editor/draw/paint/picture.h"

#include "editor/base/file.h"

#include <glib/gi18n.h>
#include <librsvg/rsvg.h>

enum { PNG_SIZE_AT = 16, MOST_PIXELS = 4096 * 4096 };

typedef struct Picture {
    RsvgHandle *svg;
    cairo_surface_t *png;
} Picture;

static void free_picture(gpointer data)
{
    Picture *picture = data;

    g_clear_object(&picture->svg);
    g_clear_pointer(&picture->png, cairo_surface_destroy);
    g_free(picture);
}

static cairo_status_t read_png(void *reader, unsigned char *data, unsigned length)
{
    const uint8_t *bytes = gw_read_bytes(reader, length);

    if (bytes)
        memcpy(data, bytes, length);
    return bytes ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_READ_ERROR;
}

static cairo_surface_t *decode_png(const char *text)
{
    gsize length;
    g_autofree guchar *bytes = g_base64_decode(text, &length);
    GwReader head = gw_reader(bytes, length);

    gw_read_bytes(&head, PNG_SIZE_AT);

    guint32 width = gw_read_be32(&head);
    guint32 height = gw_read_be32(&head);

    if ((guint64)width * height > MOST_PIXELS)
        return NULL;

    cairo_surface_t *surface =
        cairo_image_surface_create_from_png_stream(read_png, &(GwReader){bytes, length});

    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS)
        g_clear_pointer(&surface, cairo_surface_destroy);
    return surface;
}

/* With no base file, an SVG can refer to nothing outside itself. */
static Picture *decode(const char *text)
{
    Picture *picture = g_new0(Picture, 1);

    if (*text == '<')
        picture->svg = rsvg_handle_new_from_data((const guint8 *)text, strlen(text), NULL);
    else
        picture->png = decode_png(text);
    return picture;
}

const char *gw_picture_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, error);

    if (!bytes || (g_bytes_get_size(bytes) > GW_PICTURE_MAX_BYTES &&
                   !gw_fail(error, _("cannot read %s: it has more than %d MiB"), path,
                            GW_PICTURE_MAX_BYTES >> 20)))
        return NULL;

    g_autofree char *text =
        gw_path_has_suffix(path, ".svg")
            ? gw_file_read_text(path, NULL)
            : g_base64_encode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    Picture *picture = decode(text ? g_strstrip(text) : "");
    bool sound = picture->svg || picture->png;

    free_picture(picture);
    return sound || gw_fail(error, _("%s is neither an SVG nor a PNG of up to 4096 × 4096 pixels"),
                            path)
               ? gw_intern(text)
               : NULL;
}

static void paint_png(cairo_t *cr, cairo_surface_t *png, GwRect box)
{
    double width = cairo_image_surface_get_width(png);
    double height = cairo_image_surface_get_height(png);
    double scale = MIN(box.width / width, box.height / height);

    cairo_translate(cr, box.x + (box.width - width * scale) / 2,
                    box.y + (box.height - height * scale) / 2);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, png, 0, 0);
    cairo_paint(cr);
}

/* Each thread keeps what it has decoded, as a handle is for one thread only. */
void gw_paint_picture(GwPen *pen, const char *picture, GwRect box)
{
    static GPrivate own = G_PRIVATE_INIT((GDestroyNotify)g_hash_table_unref);
    cairo_t *cr = gw_pen_cairo(pen);

    if (!g_private_get(&own))
        g_private_set(&own, g_hash_table_new_full(NULL, NULL, NULL, free_picture));

    Picture *decoded = g_hash_table_lookup(g_private_get(&own), picture);

    if (!decoded)
        g_hash_table_insert(g_private_get(&own), (gpointer)picture,
                            decoded = decode(picture ? picture : ""));
    cairo_save(cr);
    if (decoded->svg) {
        rsvg_handle_render_document(decoded->svg, cr,
                                    &(RsvgRectangle){box.x, box.y, box.width, box.height}, NULL);
    } else if (decoded->png) {
        paint_png(cr, decoded->png, box);
    } else {
        gw_pen_rect(pen, box, 0);
        gw_pen_stroke(pen, GW_INK_FAINT, 0.1);
        gw_pen_text(pen, _("No picture"), box, GW_FONT_NOTE, GW_TEXT_CENTRE, GW_INK_FAINT);
    }
    cairo_restore(cr);
}
