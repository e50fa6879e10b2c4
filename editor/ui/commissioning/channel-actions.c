/* What the I/O page's buttons do: test an output, calibrate an input, and tick them off. */
#include "editor/base/literal.h"
#include "editor/print/report.h"
#include "editor/target/link/channels.h"
#include "editor/target/link/overrides.h"
#include "editor/ui/commissioning/pages.h"
#include "editor/ui/widgets/errand.h"

#include <glib/gi18n.h>

/* Notes which row is meant. NULL, with a word to the user, when none is selected. */
static const GwIoRow *take_row(GwChannelPage *self)
{
    const GwIoRow *row = gw_channel_page_row(self);

    if (!row) {
        gw_pane_say(self, _("Select a row to check it."));
        return NULL;
    }
    self->signal = row->check.signal ? row->check.signal->name
                   : row->channel    ? row->channel->name
                                     : NULL;
    self->device = !self->signal && row->check.device ? row->check.device->name : NULL;
    self->terminal = row->check.device ? gw_check_place(&row->check) : row->check.channel;
    return row;
}

static void ask(GwChannelPage *self, GwPrompt prompt)
{
    const GdkRectangle at = gw_table_cell_area(self->table, gw_table_selected(self->table), 4);

    prompt.title =
        self->signal ? gw_intern_printf("%s (%s)", self->signal, self->terminal) : self->terminal;
    prompt.data = self;
    gw_prompt_show(&prompt, GTK_WIDGET(self->table), &at);
}

static bool check_fresh(GwChannelPage *self, GError **error)
{
    return !gw_io_sheet_trouble(self->sheet) ||
           gw_fail(error, "%s", gw_io_sheet_trouble(self->sheet));
}

static GwProject *begin(GwChannelPage *self)
{
    return gw_project_copy(gw_document_root(gw_pane_document(self)));
}

/* Testing */

static void begin_test(gpointer owner)
{
    GwChannelPage *self = owner;
    GwRemote *remote = gw_session_remote(gw_pane_session(self));

    if (!remote || gw_target_state(GW_TARGET(remote))->checksum != self->program) {
        gw_pane_say(self, _("the running program has changed; choose the item again"));
        return;
    }
    self->has_tested = true;
    gw_target_command(GW_TARGET(remote), &self->test);
}

static bool confirm_test(gpointer data, unsigned button, const char *text, GError **error)
{
    GwChannelPage *self = data;

    if (!gw_value_parse(self->test.probe.type, text, &self->test.value, error) ||
        !gw_test_time_parse(self->lasts, &self->test.lasts_ms, error))
        return false;

    g_autofree char *heading = g_strdup_printf(_("Switch %s?"), self->signal);
    g_autofree char *warning =
        gw_test_warning(self->signal, self->terminal, text, self->test.lasts_ms);
    gw_confirm(GTK_WIDGET(self), heading, warning, _("_Switch"), begin_test);
    return true;
}

static bool check_testable(GwChannelPage *self, const GwIoRow *row, GError **error)
{
    if (!check_fresh(self, error))
        return false;
    if (!row->channel)
        return gw_fail(error, row->check.signal ? _("not in the station yet; download the project")
                                                : _("select an output first"));
    if (!row->check.signal && gw_project_has_channels(gw_document_root(gw_pane_document(self))))
        return gw_fail(error,
                       _("the project has other channels than the station; download it first"));
    if (row->check.signal && row->check.signal->output && row->check.signal->test == GW_TEST_NEVER)
        return gw_fail(error, "%s: %s", row->channel->name, _(gw_status_text(GW_TEST_FORBIDDEN)));
    return gw_channel_check_testable(row->channel, error);
}

static void ask_test(GwChannelPage *self)
{
    const GwIoRow *row = take_row(self);
    g_autoptr(GError) error = NULL;

    if (!row || !check_testable(self, row, &error)) {
        if (error)
            gw_pane_say(self, error->message);
        return;
    }

    const GwValue *value = &row->channel->value;
    self->test = (GwCommand){GW_COMMAND_TEST, {row->channel->signal, value->type}};
    self->program = gw_io_sheet_page(self->sheet)->program;
    ask(self, (GwPrompt){NULL,
                         _("The value to switch it to"),
                         value->type != GW_BOOL ? ""
                         : value->cell.i        ? "0"
                                                : "1",
                         {_("_Switch…")},
                         confirm_test,
                         .second_title = _("For"),
                         .second = &self->lasts});
}

static void end_test(GwChannelPage *self)
{
    self->has_tested = false;
    if (gw_session_remote(gw_pane_session(self)))
        gw_session_command(gw_pane_session(self), GW_COMMAND_END_TEST);
}

/* Calibrating */

static bool calibrate(gpointer data, unsigned button, const char *text, GError **error)
{
    GwChannelPage *self = data;
    g_autoptr(GwProject) project = begin(self);

    if (!check_fresh(self, error) ||
        !gw_io_page_calibrate(gw_io_sheet_page(self->sheet), project, self->signal, text, error))
        return false;
    gw_document_commit(gw_pane_document(self), project, _("Calibrate"));
    gw_pane_say(self, gw_calibration_text(gw_project_signal(project, self->signal)));
    return true;
}

static void ask_reference(GwChannelPage *self)
{
    const GwIoRow *row = take_row(self);

    if (row && row->check.signal && row->check.signal->input && row->check.signal->type != GW_BOOL)
        ask(self,
            (GwPrompt){NULL, _("What the reference shows now"), "", {_("_Calibrate")}, calibrate});
    else if (row)
        gw_pane_say(self, _("an offset is for an input that is a number"));
}

/* Ticking */

/* What was seen online says nothing of changes that the station does not have. */
static bool check_passable(GwChannelPage *self, const GwProject *project, GError **error)
{
    const GwSignal *signal = self->signal ? gw_project_signal(project, self->signal) : NULL;
    const GwChannelState *channel = signal && check_fresh(self, NULL)
                                        ? gw_io_page_find(gw_io_sheet_page(self->sheet), signal)
                                        : NULL;

    if (check_fresh(self, NULL) && !gw_session_matches(gw_pane_session(self)))
        return gw_fail(error,
                       _("the station does not have the project as it is; download it first"));
    return !channel || !channel->reason ||
           gw_fail(error, _("'%s' is bad: %s"), signal->name, channel->reason);
}

/* It moves on to the next row. */
static bool tick(gpointer data, unsigned button, const char *text, GError **error)
{
    enum { PASSED, FAILED, CLEAR };
    GwChannelPage *self = data;
    g_autoptr(GwProject) project = begin(self);
    const GwTick wanted = {.signal = self->signal,
                           .device = self->device,
                           .by = button == CLEAR ? NULL : self->by,
                           .remark = text,
                           .failed = button == FAILED};
    const unsigned next = (unsigned)gw_table_selected(self->table) + 1;

    if ((button == PASSED && !check_passable(self, project, error)) ||
        !gw_checkout_tick(project, wanted, error))
        return false;
    gw_document_commit(gw_pane_document(self), project, _("Tick"));
    if (next < gw_io_sheet_rows(self->sheet)->len)
        gw_table_select(self->table, (int)next);
    return true;
}

static void ask_tick(GwChannelPage *self)
{
    const GwIoRow *row = take_row(self);

    if (row && !row->check.signal && !row->check.device)
        gw_pane_say(self, _("in the station, but not in the project"));
    else if (row)
        ask(self, (GwPrompt){NULL,
                             _("A remark, if there is one"),
                             row->check.tick ? row->check.tick->remark : "",
                             {_("_Passed"), _("_Failed"), row->check.tick ? _("C_lear") : NULL},
                             tick,
                             .second_title = _("Checked by"),
                             .second = &self->by,
                             .wide = true});
}

static void write_sheet(gpointer owner, const char *path)
{
    g_autoptr(GwProgram) program =
        gw_compile(gw_document_root(gw_pane_document(owner)), GW_COMPILE_FOR_STATION);
    GwPageSetup setup = {.sections = 1U << GW_SECTION_CHECKOUT};
    g_autoptr(GwReport) report =
        gw_report_new(&(GwReportSource){program, .sections = setup.sections}, NULL, NULL);
    g_autoptr(GError) error = NULL;

    if (!gw_page_setup_set_paper(&setup, "A4", false, &error) ||
        !gw_report_paginate(report, &setup, &error) ||
        !gw_report_write_pdf(report, path, NULL, NULL, &error))
        gw_show_failure(owner, error);
}

static void ask_sheet(GwChannelPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Save the Checkout Sheet"), "checkout.pdf", "*.pdf",
                   write_sheet);
}

/* The rest */

static void reset_ranges(GwChannelPage *self)
{
    gw_io_sheet_reset_ranges(self->sheet);
}

static void *give_up(GwClient *client, void *data, GError **error)
{
    return gw_client_give_up(client, error) ? client : NULL;
}

static void on_given_up(gpointer owner, void *result, const GError *error)
{
    if (error)
        gw_pane_say(owner, error->message);
}

static void start_giving_up(gpointer owner)
{
    static const GwErrand errand = {give_up};

    gw_errand_start(owner, gw_pane_session(owner), &errand, NULL, on_given_up);
}

static void ask_give_up(GwChannelPage *self)
{
    gw_confirm(GTK_WIDGET(self), _("Give Up the Former Outputs?"),
               _("The station stops sending them their safe values. If their devices return, they "
                 "stay as they are."),
               _("_Give Up"), start_giving_up);
}

const GwAction gw_channel_page_actions[] = {
    {"test", G_CALLBACK(ask_test)},           {"end-test", G_CALLBACK(end_test)},
    {"calibrate", G_CALLBACK(ask_reference)}, {"tick", G_CALLBACK(ask_tick)},
    {"reset", G_CALLBACK(reset_ranges)},      {"print", G_CALLBACK(ask_sheet)},
    {"give-up", G_CALLBACK(ask_give_up)},     {0},
};
