#include "editor/model/objects/objects.h"

#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/model/objects/description.h"
#include "editor/model/objects/sbus-items.h"
#include "library/library.h"

#include <glib/gi18n.h>
#include <stdlib.h>

static GPtrArray *types;
static GPtrArray *descriptions; /* owns those that are not the library's */

static const GwBlockType *find(unsigned object, unsigned *index)
{
    for (*index = 0; *index < types->len; ++*index) {
        const GwBlockType *type = types->pdata[*index];

        if (type->object >= object)
            return type->object == object ? type : NULL;
    }
    return NULL;
}

static void put(const GwBlockType *type)
{
    unsigned index;

    if (find(type->object, &index))
        types->pdata[index] = (gpointer)type;
    else
        g_ptr_array_insert(types, (int)index, (gpointer)type);
}

static void adopt(GwDescription *description)
{
    g_ptr_array_add(descriptions, description);
    if (!gw_library_by_object(description->type.object))
        put(&description->type);
}

static void load_catalogue(void)
{
    enum { OBJECT, NAME, ITEM, ITEM_NAME, ROLE, TYPE };
    g_autoptr(GBytes) bytes = gw_resource("line2-objects.tsv");
    g_autoptr(GArray) rows = gw_csv_parse(bytes, "", "item_name", NULL);
    GwDescription *description = NULL;

    for (unsigned i = 1; i < rows->len; i++) {
        GStrv cells = g_array_index(rows, GwCsvRow, i).cells;
        unsigned object = strtoul(cells[OBJECT], NULL, 10);
        GwRole role = *cells[ROLE] == 'P'   ? GW_PARAMETER
                      : *cells[ROLE] == 'I' ? GW_INPUT
                                            : GW_OUTPUT;

        if (!description || description->type.object != object)
            adopt(description = gw_description_new(object, cells[NAME]));
        gw_description_add(description, strtoul(cells[ITEM], NULL, 10), cells[ITEM_NAME], NULL,
                           role, cells[TYPE], NULL);
    }
}

static char *user_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "gatewright", "objects", NULL);
}

static void load_imported(void)
{
    g_autofree char *folder = user_folder();
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);

    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) bytes = gw_file_read(path, &error);
        GwDescription *description = bytes ? gw_pwi_parse(bytes, path, &error) : NULL;

        if (description)
            adopt(description);
        else
            g_printerr("%s\n", error->message);
    }
}

const GPtrArray *gw_objects_all(void)
{
    static gsize loaded;
    const GwBlockType *type;

    if (!g_once_init_enter(&loaded))
        return types;
    types = g_ptr_array_new();
    descriptions = g_ptr_array_new();
    for (size_t i = 0; (type = gw_library_type(i)); i++)
        put(type);
    load_catalogue();
    load_imported();
    g_once_init_leave(&loaded, 1);
    return types;
}

const GwBlockType *gw_objects_by_number(unsigned object)
{
    unsigned index;

    gw_objects_all();
    return find(object, &index);
}

const GwBlockType *gw_objects_by_name(const char *name)
{
    const GPtrArray *all = gw_objects_all();

    for (unsigned i = 0; i < all->len; i++) {
        if (g_str_equal(((const GwBlockType *)all->pdata[i])->name, name))
            return all->pdata[i];
    }
    return NULL;
}

const GwBlockType *gw_objects_import(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autoptr(GBytes) bytes = gw_file_read(path, error);
    g_autoptr(GwDescription) description = bytes ? gw_pwi_parse(bytes, name, error) : NULL;
    if (!description)
        return NULL;

    const GwBlockType *type = &description->type;
    const GwBlockType *own = gw_library_by_object(type->object);
    if (own) {
        gw_fail(error, _("%s: object %u is %s, which Gatewright already knows in full"), name,
                own->object, own->name);
        return NULL;
    }

    g_autofree char *folder = user_folder();
    g_autofree char *copy = g_strdup_printf("%s/%u.pwi", folder, type->object);
    gw_objects_all();
    g_mkdir_with_parents(folder, 0700);
    if (!gw_file_write(copy, bytes, error))
        return NULL;
    adopt(g_steal_pointer(&description));
    return type;
}

/* For OBJECT/INSTANCE/ITEM:TYPE, where the catalogue does not know a foreign controller's object.
 */
static const GwPin typed_pins[] = {
    {"BYTE", .type = GW_INT, .format = GW_FORMAT_BYTE},
    {"WORD", .type = GW_INT, .format = GW_FORMAT_WORD},
    {"INT", .type = GW_INT, .format = GW_FORMAT_INT},
    {"LONG", .type = GW_INT, .format = GW_FORMAT_LONG},
    {"DWORD", .type = GW_INT, .format = GW_FORMAT_DWORD},
    {"FLOAT", .type = GW_REAL, .format = GW_FORMAT_FLOAT},
    {"STRING", .type = GW_TEXT, .format = GW_FORMAT_STRING},
};

static bool parse_type(const char *name, const GwPin **pin, GError **error)
{
    for (*pin = typed_pins; *pin < typed_pins + G_N_ELEMENTS(typed_pins); ++*pin) {
        if (g_ascii_strcasecmp(name, (*pin)->name) == 0)
            return true;
    }
    return gw_fail(
        error, _("'%s' is not a type; write BYTE, WORD, INT, LONG, DWORD, FLOAT or STRING"), name);
}

static const GwPin *known_pin(GwAddress address)
{
    const GwBlockType *type = gw_objects_by_number(address.object);
    GwSlot slot;

    if (gw_sbus_item_element(address, &(GwSbusElement){0}))
        return gw_sbus_view(address.object - gw_sbus_view(0)->object)->parameters.pins;
    if (!type || !gw_slot_by_item(type, type->size.max, address.item, &slot))
        return NULL;
    return slot.item == address.item ? slot.pin : NULL;
}

static bool parse_address(const char *text, GwAddress *address)
{
    g_auto(GStrv) parts = g_strsplit(text, "/", -1);
    guint64 numbers[3];

    if (g_strv_length(parts) != G_N_ELEMENTS(numbers))
        return false;
    for (unsigned i = 0; i < G_N_ELEMENTS(numbers); i++) {
        if (!g_ascii_string_to_unsigned(parts[i], 10, 0, UINT16_MAX, &numbers[i], NULL))
            return false;
    }
    *address = (GwAddress){(uint16_t)numbers[0], (uint16_t)numbers[1], (uint16_t)numbers[2]};
    return true;
}

bool gw_item_is_numbered(const char *text)
{
    g_autofree char *numbers = g_strndup(text, strcspn(text, ":"));

    return parse_address(numbers, &(GwAddress){0});
}

bool gw_item_parse(const char *text, GwAddress *address, const GwPin **pin, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);

    parse_address(parts[0], address);
    *pin = known_pin(*address);
    return !parts[1] || parse_type(parts[1], pin, error);
}
