/* The audit trail: what a station notes, and what its file keeps. */
#include "cabinet.h"
#include "runtime/ports/linux/audit-file.h"

#include <glib/gstdio.h>

static gint64 now_us;

static gint64 read_clock(void)
{
    return now_us;
}

static void note(GwAuditFile *file, const char *who, int value)
{
    const GwAuditTrail *trail = gw_audit_file_trail(file);
    GwAuditEntry entry = {
        .action = GW_AUDIT_WRITE, .has_to = true, .to = gw_value_from_number(GW_INT, value)};

    g_strlcpy(entry.who, who, sizeof entry.who);
    trail->note(trail->context, &entry);
    trail->keep(trail->context);
}

static unsigned count_of(GwAuditFile *file, const char *who)
{
    const GwAuditTrail *trail = gw_audit_file_trail(file);
    unsigned count = 0;

    for (GwAuditEntry entry = {UINT32_MAX}; trail->recall(trail->context, entry.number, &entry);)
        count += g_str_equal(entry.who, who);
    return count;
}

/* What a station would find after a power cut now. */
static unsigned count_on_disk(const Site *site, const char *who)
{
    g_autoptr(GwAuditFile) reopened = gw_audit_file_open(site->folder, read_clock);

    return count_of(reopened, who);
}

static gint64 size_on_disk(const Site *site)
{
    GStatBuf status;

    g_assert_cmpint(g_stat(site_path(site, "audit"), &status), ==, 0);
    return status.st_size;
}

/* A supervisor writes once a second for twelve hours. */
static void test_chatter(void)
{
    enum { SECONDS = 12 * 3600 };
    g_autoptr(Site) site = site_new();
    g_autoptr(GwAuditFile) file = gw_audit_file_open(site->folder, read_clock);
    unsigned disk_writes = 0;

    for (int i = 0; i < 100; i++)
        note(file, "engineer", i);
    for (int i = 0; i < SECONDS; i++, now_us += G_USEC_PER_SEC) {
        const gint64 before = size_on_disk(site);

        note(file, "supervisor", i);
        disk_writes += size_on_disk(site) != before;
    }
    g_assert_cmpuint(disk_writes, <=,
                     GW_AUDIT_BURST + SECONDS / GW_AUDIT_REFILL_S + 2 * SECONDS / GW_AUDIT_FLUSH_S +
                         30);
    note(file, "engineer", 100);
    g_assert_cmpuint(count_of(file, "engineer"), ==, 101);
    g_assert_cmpuint(count_of(file, "supervisor"), >=, GW_AUDIT_NEWEST);
    g_assert_cmpuint(count_on_disk(site, "engineer"), ==, 101);
    g_assert_cmpint(size_on_disk(site), <, 1 << 20);
}

static void test_damage(void)
{
    g_autoptr(Site) site = site_new();
    GwAuditFile *file = gw_audit_file_open(site->folder, read_clock);
    g_autofree char *bytes = NULL;
    gsize length;

    for (int i = 0; i < 10; i++)
        note(file, "engineer", i);
    gw_audit_file_free(file);
    g_assert_true(g_file_get_contents(site_path(site, "audit"), &bytes, &length, NULL));
    bytes[length / 2] ^= 0x40;
    g_assert_true(g_file_set_contents(site_path(site, "audit"), bytes, (gssize)length - 3, NULL));

    file = gw_audit_file_open(site->folder, read_clock);
    note(file, "next", 0);
    gw_audit_file_free(file);
    g_assert_cmpuint(count_on_disk(site, "engineer"), ==, 8);
    g_assert_cmpuint(count_on_disk(site, "next"), ==, 1);
}

static void test_deeds(void)
{
    static const char *const steps[][2] = {
        {"download p.gwp", ",download,,,"},
        {"write curve.sklon=1.5 --project p.gwp", ",write,curve.sklon,1.25,1.5\n"},
        {"write label==1+1 --project p.gwp", ",write,label,,'=1+1\n"},
        {"force t=4 --project p.gwp", ",force,t,0,4\n"},
        {"release --all", ",release,t,4,0\n"},
        {"download q.gwp", ",download,,"},
        {"rollback", ",rollback,,"},
        {"clock 2030-01-02T03:04:05", ",2030-01-02T03:04:05\n"},
        {"alarms --ack", ",acknowledge,"},
        {"stop", ",stop,,,\n"},
    };
    g_autoptr(Site) site = site_new();
    const char *at;

    site_write(
        site, "p.gwp",
        PROJECT("<signal name='t' type='real'/><signal name='label' type='text'/><sheet><block "
                "id='curve' type='pl2.Ekviterm'><set pin='sklon' value='1.25'/></block></sheet>"));
    site_write(site, "q.gwp", PROJECT("<signal name='t' type='real'/>"));
    site_start(site, "");
    for (unsigned i = 0; i < G_N_ELEMENTS(steps); i++)
        site_expect(site, gw_intern_printf("gwctl %s LINK", steps[i][0]), 0, "");
    site_stop(site, SIGKILL);
    site_start(site, "");

    site_expect(site, "gwctl audit LINK", 0, "time,who,via,action,item,from,to\n");
    assert_contains(site->out, gw_intern_printf(",tester (%s),promos,write,",
                                                site->cable->ports[CABLE_STATION]));
    at = site->out;
    for (unsigned i = 0; i < G_N_ELEMENTS(steps); i++) {
        assert_contains(at, steps[i][1]);
        at = strstr(at, steps[i][1]) + 1;
    }
    assert_contains(at, ",start,");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("GATEWRIGHT_USER", "tester", TRUE);
    g_test_add_func("/audit/chatter", test_chatter);
    g_test_add_func("/audit/damage", test_damage);
    g_test_add_func("/audit/deeds", test_deeds);
    return g_test_run();
}
