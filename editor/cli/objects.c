/* gwctl items and describe. */
#include "editor/model/objects/objects.h"
#include "editor/cli/cli.h"
#include "editor/model/file/item-map.h"

#include <glib/gi18n.h>

bool gw_cli_items(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;

    if (!gw_cli_parse(arguments, NULL, NULL, 1, 1, &paths, error))
        return false;

    g_autoptr(GwProgram) program = gw_cli_compile(paths[0], GW_COMPILE_FOR_STATION, NULL, error);
    g_autofree char *csv = program ? gw_item_map_csv(program->flat) : NULL;
    return csv && fputs(csv, stdout) >= 0;
}

bool gw_cli_describe(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;

    if (!gw_cli_parse(arguments, NULL, NULL, 1, -1, &paths, error))
        return false;
    for (GStrv path = paths; *path; path++) {
        const GwBlockType *type = gw_objects_import(*path, error);

        if (!type)
            return false;
        printf("%u\t%s\n", type->object, type->name);
    }
    return true;
}
