/* Imports a PLCopen TC6 project: tasks become loops, the programs that they run sheets, and other
 * POUs modules. */
#include "editor/import/plcopen/plcopen.h"

#include "editor/model/catalogue.h"
#include "editor/model/module.h"

#include <glib/gi18n.h>

/* A program that runs. */
typedef struct Instance {
    xmlNode *node, *task;
    const char *name, *program;
    gint64 period; /* ms; 0 for none */
} Instance;

static void clear_pou(gpointer pou)
{
    g_array_unref(((GwPou *)pou)->variables);
    g_array_unref(((GwPou *)pou)->shares);
}

static GArray *read_pous(GwPlc *plc, xmlNode *root)
{
    g_autoptr(GPtrArray) types = gw_xml_collect(root, "dataType");
    g_autoptr(GPtrArray) nodes = gw_xml_collect(root, "pou");
    GArray *pous = gw_array_new(GwPou);

    g_array_set_clear_func(pous, clear_pou);
    for (unsigned i = 0; i < types->len; i++)
        g_hash_table_insert(plc->data_types,
                            (gpointer)gw_plc_key(gw_xml_get(types->pdata[i], "name")),
                            types->pdata[i]);
    for (unsigned i = 0; i < nodes->len; i++) {
        xmlNode *node = nodes->pdata[i];
        GwPou *pou = gw_array_add(
            pous, &(GwPou){gw_xml_get(node, "name"), node,
                           g_str_equal(gw_xml_get(node, "pouType"), "function"),
                           g_str_equal(gw_xml_get(node, "pouType"), "program"),
                           gw_array_new(GwPlcVariable), .shares = gw_array_new(GwPlcShare)});

        GW_XML_EACH (list, gw_xml_child(node, "interface"), NULL)
            gw_plc_read_variables(plc, list, pou->variables);
    }
    GW_EACH (GwPou, pou, pous)
        g_hash_table_insert(plc->pous, (gpointer)gw_plc_key(pou->name), pou);
    return pous;
}

static GArray *read_globals(GwPlc *plc, xmlNode *root)
{
    g_autoptr(GPtrArray) lists = gw_xml_collect(root, "globalVars");
    GArray *globals = gw_array_new(GwPlcVariable);

    for (unsigned i = 0; i < lists->len; i++)
        gw_plc_read_variables(plc, lists->pdata[i], globals);
    GW_EACH (GwPlcVariable, global, globals) {
        if (global->instance)
            global->problem = gw_intern_printf(_("variable '%s': %s"), global->name,
                                               _("an instance cannot be global"));
        global->signal = gw_plc_declare(plc->builder, global, global->name)->name;
        g_hash_table_insert(plc->globals, (gpointer)gw_plc_key(global->name), global);
        if (*global->address && !strchr(global->address, '*'))
            g_hash_table_insert(plc->located, (gpointer)gw_plc_key(global->address),
                                (gpointer)global->signal);
    }
    return globals;
}

static int by_period(gconstpointer a, gconstpointer b)
{
    return (((const Instance *)a)->period > ((const Instance *)b)->period) -
           (((const Instance *)a)->period < ((const Instance *)b)->period);
}

/* A file with no configuration runs all of its programs. */
static GArray *find_instances(xmlNode *root, const GArray *pous)
{
    g_autoptr(GPtrArray) nodes = gw_xml_collect(root, "pouInstance");
    GArray *instances = gw_array_new(Instance);

    for (unsigned i = 0; i < nodes->len; i++) {
        xmlNode *node = nodes->pdata[i];
        const char *type =
            *gw_xml_get(node, "typeName") ? gw_xml_get(node, "typeName") : gw_xml_get(node, "type");
        Instance instance = {node,
                             g_str_equal(gw_xml_name(node->parent), "task") ? node->parent : NULL,
                             gw_xml_get(node, "name"), *type ? type : gw_xml_get(node, "name")};

        gw_iec_interval_parse(gw_xml_get(instance.task, "interval"), &instance.period);
        g_array_append_val(instances, instance);
    }
    GW_EACH (const GwPou, pou, pous) {
        if (nodes->len == 0 && pou->is_program)
            gw_array_add(instances, &(Instance){pou->node, NULL, pou->name, pou->name});
    }
    g_array_sort(instances, by_period);
    return instances;
}

static void refuse(GwBuilder *builder, const Instance *instance, const char *reason)
{
    gw_build_placeholder(builder, gw_take_name(builder->blocks, instance->name), "task",
                         GW_UNPLACED, gw_xml_line(instance->node),
                         gw_intern_printf("%s: %s", instance->name, reason));
}

/* Instances come by rising period, and `loops` counts those that have one. */
static void choose_loop(GwBuilder *builder, const Instance *instance, int *loops)
{
    GwLoop *periods = builder->project->loops;
    bool is_new = *loops == 0 || periods[*loops - 1].period != instance->period;

    builder->sheet->loop = 1;
    if (instance->task && (!instance->period || instance->period > GW_PERIOD_MAX ||
                           *gw_xml_get(instance->task, "single")))
        refuse(builder, instance, _("its task has no period from 1 ms to 1 h"));
    else if (instance->task && is_new && *loops == GW_LOOP_COUNT)
        refuse(builder, instance, _("its task has a fourth period, and there are three loops"));
    else if (instance->task && is_new)
        periods[(*loops)++].period = instance->period;
    if (instance->period)
        builder->sheet->loop = MAX(*loops, 1);
}

/* The first sheet is there from the start, for what is wrong with the globals. */
static void begin_sheet(GwPlc *plc, const char *name)
{
    if (plc->drawing)
        plc->builder->sheet = gw_project_add_sheet(plc->builder->project, name);
    plc->builder->sheet->name = name;
    plc->drawing = true;
}

static void draw_instances(GwPlc *plc, const GArray *instances)
{
    int loops = 0;

    GW_EACH (const Instance, instance, instances) {
        GwPou *pou = g_hash_table_lookup(plc->pous, gw_plc_key(instance->program));

        if (plc->size > GW_PLC_MOST_ELEMENTS)
            return;
        begin_sheet(plc, pou && !pou->used ? pou->name : instance->name);
        choose_loop(plc->builder, instance, &loops);
        if (!pou) {
            refuse(plc->builder, instance, _("the file lacks its program"));
            continue;
        }

        g_autoptr(GwPlcFrame) frame = gw_plc_frame_new(plc, plc->builder, pou, instance->name);
        pou->used = true;
        plc->size += pou->variables->len + 1;
        gw_plc_draw(frame);
    }
}

/* A file of function blocks alone gets a sheet on which to try each. */
static void draw_trial(GwPlc *plc, const GwPou *pou)
{
    GwBuilder *builder = plc->builder;

    begin_sheet(plc, pou->name);

    const char *id = gw_build_block(builder, gw_take_name(builder->blocks, pou->name),
                                    gw_module_type(pou->module)->name, GW_UNPLACED)
                         ->name;
    GW_EACH (const GwSignal, pin, pou->module->signals) {
        if (pin->role == GW_ROLE_NONE)
            continue;

        GwSignal *signal = gw_build_signal(builder, pin->name, pin->type);
        const GwReference ends[] = {{signal->name}, {id, pin->name}};

        signal->initial = pin->initial;
        signal->iec = pin->iec;
        gw_build_wire(builder, (GwFeed){.from = ends[pin->role == GW_ROLE_OUTPUT]},
                      ends[pin->role != GW_ROLE_OUTPUT]);
    }
}

static void add_the_rest(GwPlc *plc, GArray *pous)
{
    bool has_programs = plc->drawing;

    GW_EACH (GwPou, pou, pous) {
        if (pou->is_program && !pou->used)
            gw_report_warning(plc->builder->report, (GwOrigin){.line = gw_xml_line(pou->node)},
                              _("no task runs %s, so it is kept as a module"), pou->name);
        if (!pou->used)
            gw_plc_module(plc, pou);
    }
    GW_EACH (const GwPou, pou, pous) {
        if (!has_programs && pou->module && !pou->used)
            draw_trial(plc, pou);
    }
}

static bool convert(GwBuilder *builder, xmlNode *root, const char *name, GError **error)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) data_types = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) globals = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) located = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) modules = g_hash_table_new(NULL, NULL);
    GwPlc plc = {builder, by_name, data_types, globals, located, modules};
    g_autoptr(GArray) pous = read_pous(&plc, root);
    const char *title = gw_xml_get(gw_xml_child(root, "contentHeader"), "name");

    if (!g_str_equal(gw_xml_name(root), "project") || pous->len == 0 ||
        pous->len > GW_PLC_MOST_POUS)
        return gw_fail(error, _("%s is not a PLCopen project of 1 to %d POUs"), name,
                       GW_PLC_MOST_POUS);
    builder->project->name = *title ? title : builder->project->name;
    builder->sheet = gw_project_add_sheet(builder->project, "");

    g_autoptr(GArray) variables = read_globals(&plc, root);
    g_autoptr(GArray) instances = find_instances(root, pous);

    draw_instances(&plc, instances);
    add_the_rest(&plc, pous);
    return plc.size <= GW_PLC_MOST_ELEMENTS ||
           gw_fail(error, _("%s has more than %d elements"), name, GW_PLC_MOST_ELEMENTS);
}

bool gw_import_plcopen(GwBuilder *builder, GBytes *bytes, const char *name, GError **error)
{
    if (!gw_catalogue_check_family("iec", name, error))
        return false;

    xmlDoc *document = gw_xml_read(bytes, name, error);
    bool converted = document && convert(builder, xmlDocGetRootElement(document), name, error);

    xmlFreeDoc(document);
    return converted;
}
