/* The part of a download's preview that finds the outputs which it leaves as they are for good. */
#include "editor/base/array.h"
#include "editor/target/link/transfer/preview.h"
#include "runtime/drivers/buses.h"
#include "runtime/engine/names.h"
#include "runtime/terminals/binding.h"

typedef struct Output {
    GwName name;
    GwSite site;
    bool has_safe;
} Output;

/* The names point into the bytes. */
static GArray *list_outputs(GBytes *bytes)
{
    GArray *outputs = gw_array_new(Output);
    GwBinding binding;
    GwRecord record;
    GwImage image;
    GwEntry safe;

    if (!bytes ||
        gw_image_verify(&image, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) != GW_OK)
        return outputs;

    GwReader reader = gw_image_reader(&image, image.records_at);
    for (uint32_t i = 0; i < image.instances && gw_read_record(&reader, &record); i++) {
        if (gw_record_binding(&record, gw_buses, &binding) && binding.site.bus &&
            (binding.flags & GW_BINDING_OUTPUT))
            gw_array_add(outputs, &(Output){gw_record_name(&image, &record), binding.site,
                                            gw_record_entry(&record, GW_ATTRIBUTE_SAFE, &safe)});
    }
    return outputs;
}

static bool is_taken_over(const Output *old, const GArray *outputs)
{
    GW_EACH (const Output, output, outputs) {
        if (gw_sites_overlap(&output->site, &old->site))
            return true;
    }
    return false;
}

const char *gw_preview_find_stranded(const GwStationContents *contents, GBytes *image)
{
    g_autoptr(GArray) before = list_outputs(contents->image);
    g_autoptr(GArray) after = list_outputs(image);
    g_autoptr(GString) list = g_string_new(NULL);
    char channel[GW_SITE_TEXT_SIZE];

    GW_EACH (const Output, old, before) {
        if ((old->has_safe && !contents->fit.first_release) || is_taken_over(old, after))
            continue;

        g_autofree char *name = g_utf8_make_valid(old->name.name, (gssize)old->name.name_length);
        g_string_append_printf(list, "%s%s (%s)", list->len ? ", " : "", name,
                               gw_site_format(&old->site, channel));
    }
    return list->len ? gw_intern(list->str) : NULL;
}
