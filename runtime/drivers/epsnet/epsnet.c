/* The epsnet driver: chooses what to ask while the station holds the token. */
#include "runtime/drivers/epsnet/line.h"

#include <glib/gi18n.h>

enum { IDLE_MS = 10, RETRY_MS = 1000, DEAF_MS = 1000, FAREWELL_MS = 2000 };

typedef struct Driver {
    GwEpsnetLine line;
    GwModules *modules;
    bool ours;       /* the program's PWPB_main names this port */
    bool is_cut_off; /* its device could not be opened */
    gint64 listened_ms;
} Driver;

typedef struct Job {
    GwEpsnetLink link; /* a copy */
    GwAddress owner;
    GwModule *module; /* for a module's outputs */
    uint32_t rank;    /* the highest goes first; 0 when there is nothing to do */
} Job;

/* A job's rank is how long it has waited. The highest are for safe values. */
static const uint32_t NEVER_ASKED = UINT32_MAX - 3;

/* The program */

static void read_settings(Driver *driver, const GwVisit *visit)
{
    const GwCell *param = gw_visit_block(visit, (GwAddress){GW_OBJECT_PWPB_MAIN}).param;
    GwEpsnetLine *line = &driver->line;

    driver->ours = param && param[GW_PWPB_PORT].u == gw_port_settings(line->port)->number;
    if (!driver->ours)
        return;
    if (line->address != param[GW_PWPB_ADDRESS].i)
        line->opening = 0;
    line->gap_ms = param[GW_PWPB_GAP].i;
    line->delay_ms = param[GW_PWPB_DELAY].i;
    line->timeout_ms = param[GW_PWPB_TIMEOUT].i;
    line->hold_ms = param[GW_PWPB_HOLD].i;
    line->address = param[GW_PWPB_ADDRESS].i;
    line->last_master = param[GW_PWPB_LAST_MASTER].i;
}

/* The first scan waits for the modules that have inputs. */
static void await_inputs(const Driver *driver, const GwVisit *visit)
{
    bool can_ask = driver->ours && !driver->is_cut_off && gw_epsnet_is_master(&driver->line);
    bool reading = false;

    for (unsigned object = GW_OBJECT_FIRST_MODULE; can_ask && object < GW_OBJECT_SAIOO; object++) {
        for (GwBlocks each = gw_visit_blocks(visit, object); gw_blocks_next(&each);) {
            const GwEpsnetLink *link = each.block.state;

            if (link->order.service || gw_blocks_anticipate(&each, false))
                reading |= !link->asked_ms;
        }
    }
    if (!reading)
        gw_port_blocks_are_read(driver->line.port);
}

/* Returns the visit, which the caller ends, or NULL. */
static const GwVisit *follow_program(Driver *driver)
{
    gw_port_sync(driver->line.port);

    const GwVisit *visit = gw_port_visit(driver->line.port);
    if (visit) {
        read_settings(driver, visit);
        await_inputs(driver, visit);
    }
    gw_modules_follow(driver->modules, visit);
    for (GwEpsnetLinks l = {visit}; visit && driver->ours && visit->stopped && gw_epsnet_next(&l);)
        gw_epsnet_fail(l.link);
    return visit;
}

/* Jobs */

static uint32_t rank_by_age(uint32_t asked_ms, uint32_t period_ms)
{
    uint32_t waited = (uint32_t)gw_now_ms() - asked_ms;

    if (!asked_ms)
        return NEVER_ASKED;
    return waited >= period_ms ? MIN(waited, NEVER_ASKED) : 0;
}

static uint32_t rank_module(const Driver *driver, const GwModule *module)
{
    const GwEpsnetPeer *peer = &driver->line.peers[module->outputs.device];
    uint32_t period_ms = module->outputs.refresh_ms;

    if (gw_module_is_urgent(module))
        return NEVER_ASKED + (peer->in_step ? 3 : peer->retry_ms ? 1 : 2);
    return rank_by_age((uint32_t)module->notes[0],
                       gw_module_is_owed(module) ? MIN(period_ms, RETRY_MS) : period_ms);
}

static Job job_for(GwModule *module, uint32_t rank)
{
    const GwModuleOutputs *outputs = &module->outputs;
    Job job = {.link.order = {GW_EPSNET_WRITEN, (uint8_t)outputs->device, (uint8_t)outputs->area,
                              (uint8_t)outputs->count, outputs->first},
               .owner = module->block,
               .module = module,
               .rank = rank};

    for (unsigned i = 0; i < outputs->count; i++)
        job.link.data[i] = (uint8_t)outputs->values[i];
    return job;
}

/* The outputs of modules come through modules.h instead. */
static bool may_ask(const GwEpsnetLinks *links)
{
    return links->link->order.service != GW_EPSNET_WRITEN ||
           (links->object == GW_OBJECT_PWPB_TX && links->link->scanned);
}

static Job take_job(Driver *driver)
{
    const GwVisit *visit = follow_program(driver);
    Job job = {0};

    for (GwModule *module = NULL; gw_modules_next(driver->modules, &module);) {
        uint32_t rank = rank_module(driver, module);

        if (rank > job.rank)
            job = job_for(module, rank);
    }
    if (!visit)
        return job;
    for (GwEpsnetLinks l = {visit}; driver->ours && !visit->stopped && gw_epsnet_next(&l);) {
        uint32_t rank = may_ask(&l) ? rank_by_age(l.link->asked_ms, l.link->period_ms) : 0;

        if (rank > job.rank)
            job = (Job){*l.link, l.each.address, .rank = rank};
    }
    gw_port_leave(driver->line.port);
    return job;
}

/* A visit finds only the same program, so the address still holds; the order may not. */
static void give_result(const Driver *driver, const Job *job, GwQuality outcome)
{
    const GwVisit *visit = job->owner.instance ? gw_port_visit(driver->line.port) : NULL;

    if (!visit)
        return;

    GwEpsnetLink *link = gw_visit_block(visit, job->owner).state;
    if (link && memcmp(&link->order, &job->link.order, sizeof link->order) == 0) {
        link->asked_ms = job->link.asked_ms;
        if (outcome == GW_QUALITY_GOOD)
            gw_epsnet_succeed(visit, link, job->link.data);
        else
            gw_epsnet_fail(link);
    }
    gw_port_leave(driver->line.port);
}

static void do_job(Driver *driver, Job *job)
{
    if (job->module && gw_module_is_urgent(job->module))
        driver->line.peers[job->link.order.station].retry_ms = 0;
    job->link.asked_ms = MAX((uint32_t)gw_now_ms(), 1);

    GwQuality outcome = gw_epsnet_carry_out(&driver->line, &job->link.order, job->link.data);
    if (outcome == GW_QUALITY_UNTRIED)
        return;
    if (job->module) {
        job->module->notes[0] = job->link.asked_ms;
        gw_module_note(job->module, outcome, outcome == GW_QUALITY_REFUSED ? GW_EPSNET_REFUSED : 0);
        gw_modules_report(driver->modules);
    }
    give_result(driver, job, outcome);
}

/* Rounds */

static void take_turn(Driver *driver)
{
    gint64 until_ms = gw_now_ms() + driver->line.hold_ms;

    do {
        Job job = take_job(driver);

        if (!job.rank)
            return;
        do_job(driver, &job);
    } while (driver->line.has_token && gw_now_ms() < until_ms);
}

/* Safe values that have failed get a last try, as one frame may have been lost. */
static void say_farewell(Driver *driver)
{
    GwEpsnetLine *line = &driver->line;
    gint64 until_ms = gw_now_ms() + FAREWELL_MS;

    for (GwModule *module = NULL; gw_modules_next(driver->modules, &module);) {
        if (!gw_module_is_owed(module))
            continue;
        while (!line->has_token && gw_now_ms() < until_ms && gw_port_connect(line->port))
            gw_epsnet_wait_for_token(line);

        Job job = job_for(module, NEVER_ASKED);
        if (line->has_token && gw_now_ms() < until_ms)
            do_job(driver, &job);
    }
}

/* After a program has given up the line, its settings still serve to deliver what is owed. */
static bool join(Driver *driver)
{
    GwEpsnetLine *line = &driver->line;
    const GwVisit *visit = follow_program(driver);
    GwModule *any = NULL;

    if (visit)
        gw_port_leave(line->port);
    if (visit && !driver->ours)
        gw_port_report(line->port, GW_WHOLE_PORT, _("no PWPB_main names this port"));

    bool wanted = driver->ours || gw_modules_next(driver->modules, &any);
    unsigned opening = wanted ? gw_port_connect(line->port) : 0;
    if (opening && (opening != line->opening || gw_now_ms() > driver->listened_ms + DEAF_MS)) {
        gw_epsnet_join(line);
        gw_port_report(line->port, GW_WHOLE_PORT, NULL);
    }
    driver->is_cut_off = wanted && !opening;
    line->opening = opening;
    return opening > 0;
}

static void fail_modules(Driver *driver)
{
    for (GwModule *module = NULL; gw_modules_next(driver->modules, &module);)
        gw_module_note(module, GW_QUALITY_PORT_DOWN, 0);
    gw_modules_report(driver->modules);
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    Driver *driver = state;
    GwEpsnetLine *line = &driver->line;
    bool joined = join(driver);

    if (!joined || !gw_epsnet_is_master(line))
        fail_modules(driver);
    if (!joined) {
        gw_port_pause(line->port, IDLE_MS);
    } else if (!gw_port_is_ending(line->port)) {
        gw_epsnet_wait_for_token(line);
        if (line->has_token)
            take_turn(driver);
        if (line->has_token)
            gw_epsnet_pass_token(line);
    } else if (gw_epsnet_is_master(line)) {
        say_farewell(driver);
    }
    driver->listened_ms = gw_now_ms();
}

static void *start(GwFieldPort *port, GError **error)
{
    Driver *driver = g_new0(Driver, 1);

    driver->line.port = port;
    driver->modules = gw_modules_new(port, &gw_epsnet_modules, &driver->ours);
    return driver;
}

static void stop(void *state)
{
    gw_modules_free(((Driver *)state)->modules);
    g_free(state);
}

const GwDriver gw_epsnet_driver = {"epsnet", NULL,     38400, 'E',
                                   start,    go_round, stop,  .reads_for_blocks = true};
