#include "editor/session/comparison.h"

#include "editor/model/module.h"

/* The sheet of that name, or else the one in that place; GW_ABSENT when there is neither. */
static int counterpart(const GwProject *from, unsigned sheet, const GwProject *to)
{
    for (unsigned i = 0; i < to->sheets->len; i++) {
        if (gw_project_sheet(to, i)->name == gw_project_sheet(from, sheet)->name)
            return (int)i;
    }
    return sheet < to->sheets->len ? (int)sheet : GW_ABSENT;
}

static void find_earlier_scene(GwComparison *self)
{
    const GwScene *scene = gw_board_scene(gw_workspace_board(self->workspace));
    const GwProject *other = scene->project->is_module
                                 ? gw_project_module(self->other, scene->project->name)
                                 : self->other;
    int sheet = other ? counterpart(scene->project, scene->sheet, other) : GW_ABSENT;
    const GwScene *known = self->earlier;

    if (known && other && sheet == (int)known->sheet &&
        known->project->origin.uid == other->origin.uid)
        return;
    g_clear_pointer(&self->earlier, gw_scene_unref);
    if (other && sheet != GW_ABSENT) {
        g_autoptr(GwProject) view =
            other->is_module ? gw_module_view(self->other, other) : gw_project_ref(other);
        self->earlier = gw_scene_new(view, sheet, NULL);
    }
}

static void mark(GwComparison *self, unsigned count)
{
    static const GwMark kinds[] = {[GW_CHANGE_ADDED] = GW_MARK_ADDED,
                                   [GW_CHANGE_REMOVED] = GW_MARK_REMOVED,
                                   [GW_CHANGE_ALTERED] = GW_MARK_ALTERED};

    find_earlier_scene(self);

    GwMarks marks = {.earlier = self->earlier};
    for (unsigned i = 0; i < GW_MARK_COUNT; i++)
        marks.sets[i] = gw_selection_new();
    for (unsigned i = 0; i < count; i++) {
        const GwChange *change = &g_array_index(self->changes, GwChange, i);
        bool removed = change->kind == GW_CHANGE_REMOVED;

        gw_selection_add(
            marks.sets[change->logic || removed ? kinds[change->kind] : GW_MARK_LAYOUT],
            removed ? change->old_uid : change->new_uid);
    }
    gw_workspace_set_marks(self->workspace, self, &marks);
    for (unsigned i = 0; i < GW_MARK_COUNT; i++)
        g_hash_table_unref(marks.sets[i]);
}

static void forget_changes(GwComparison *self)
{
    g_clear_pointer(&self->changes, g_array_unref);
    g_clear_pointer(&self->compared, gw_project_unref);
}

GwComparison *gw_comparison_new(GwWorkspace *workspace, const GwProject *other)
{
    return g_memdup2(&(GwComparison){workspace, gw_project_ref(other)}, sizeof(GwComparison));
}

void gw_comparison_free(GwComparison *self)
{
    gw_comparison_hide(self);
    forget_changes(self);
    gw_project_unref(self->other);
    g_clear_pointer(&self->earlier, gw_scene_unref);
    g_free(self);
}

unsigned gw_comparison_show(GwComparison *self, bool with_layout)
{
    const GwProject *root = gw_document_root(gw_workspace_document(self->workspace));

    if (root != self->compared) {
        forget_changes(self);
        self->compared = gw_project_ref(root);
        self->changes = gw_diff(self->other, root);
        self->logic_count = 0;
        GW_EACH (const GwChange, change, self->changes)
            self->logic_count += change->logic;
    }

    unsigned count = with_layout ? self->changes->len : self->logic_count;
    mark(self, count);
    return count;
}

void gw_comparison_hide(GwComparison *self)
{
    gw_workspace_set_marks(self->workspace, self, NULL);
}

void gw_comparison_go_to(GwComparison *self, unsigned change)
{
    const GwChange chosen = g_array_index(self->changes, GwChange, change);
    GwBoard *board = gw_workspace_board(self->workspace);
    int was_on = gw_project_locate(self->other, chosen.old_uid);

    if (chosen.new_uid) {
        gw_workspace_reveal(self->workspace, chosen.new_uid, 0);
    } else if (was_on != GW_ABSENT) {
        gw_document_set_scope(gw_board_document(board), &(GwScope){0});
        gw_board_show_sheet(board, counterpart(self->other, was_on, gw_board_project(board)));
        find_earlier_scene(self);
        if (self->earlier)
            gw_workspace_show_area(self->workspace, gw_scene_bounds(self->earlier, chosen.old_uid));
    }
}
