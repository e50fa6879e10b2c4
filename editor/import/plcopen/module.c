/* Makes a module of a POU when it is first needed. Drawing its body may call for further ones. */
#include "editor/model/module.h"
#include "editor/import/plcopen/plcopen.h"

const GwProject *gw_plc_module(GwPlc *plc, GwPou *pou)
{
    if (pou->entered || plc->depth == GW_MODULE_MAX_DEPTH)
        return pou->module;

    g_autoptr(GwProject) module = gw_module_new(gw_take_name(plc->modules, pou->name));
    g_autoptr(GwBuilder) builder = gw_builder_new(module, plc->builder->report);
    const char *help = gw_xml_text(gw_xml_child(pou->node, "documentation"));

    pou->entered = true;
    module->help = *help ? help : NULL;
    builder->sheet = gw_project_edit_sheet(module, 0);
    plc->depth++;

    g_autoptr(GwPlcFrame) frame = gw_plc_frame_new(plc, builder, pou, pou->name);
    gw_plc_draw(frame);
    plc->depth--;
    gw_project_number_instances(module);
    gw_project_put_module(plc->builder->project, module);
    return pou->module = gw_project_module_by_uid(plc->builder->project, module->origin.uid);
}
