/* A real gwstation reads scripted meters. */
#include "meters.h"
#include "site.h"

/* 1234 kWh, 56.78 m3 and a stored 1 kWh; then 75.5 and 50.25 °C, 25.25 K, 36 MJ/h, 0.025 m3/min,
 * 2 days, 3 hours in error, and 7 m3 and 9 pulses in the subunits; then an error display. */
#define HEAT_METER                                                                                 \
    {                                                                                              \
        "41 06 01 0C 06 34 12 00 00 04 14 2E 16 00 00 1F",                                         \
            "02 5A F3 02 0A 5D 25 50 02 61 DD 09 01 36 24 01 44 19 01 27 02 31 22 03 81 40 16 07 " \
            "81 80 40 FD 3A 09 1F",                                                                \
            "0A 66 EE EE"                                                                          \
    }

static const char taps[] =
    "<signal name='energy' type='real' input='mbus 2/5 1' quality='ok'/>"
    "<signal name='supply' type='real' input='mbus 2/5 4' quality='ok'/>"
    "<signal name='broken' type='real' input='mbus 2/5 14' quality='broken_ok'/>"
    "<signal name='absent' type='real' input='mbus 2/5 15' quality='absent_ok'/>"
    "<signal name='water' type='real' input='mbus 2/87654321 2' quality='water_ok'/>"
    "<signal name='ok' type='bool'/><signal name='broken_ok' type='bool'/>"
    "<signal name='absent_ok' type='bool'/><signal name='water_ok' type='bool'/>";

static const char blocks[] =
    "<signal name='pause' type='bool'/><sheet name='Meters'>"
    "<block id='cf' type='pl2.CF50'><set pin='address' value='5'/><set pin='COMnr' "
    "value='2'/></block>"
    "<block id='svm' type='pl2.SVM840_940'><set pin='address' value='5'/><set pin='COMnr' "
    "value='2'/></block>"
    "<block id='d' type='pl2.Danfoss'><set pin='address' value='5'/><set pin='COMnr' "
    "value='2'/></block>"
    "<block id='c' type='pl2.CDanfoss'><set pin='address' value='5'/><set pin='COMnr' "
    "value='2'/></block>"
    "<block id='m' type='pl2.M_bus'><set pin='address' value='5'/><set pin='COMnr' value='2'/>"
    "<set pin='vif0' value='0x06'/><set pin='dif0' value='0x44'/><set pin='vif1' value='0x5B'/>"
    "<set pin='CI' value='0x50'/><set pin='Configure_format' value='10'/></block>"
    "<wire from='pause' to='c.strobe'/></sheet>";

static Site *start(const char *body)
{
    char *text = g_strdup_printf("<project format='1' name='Meters'>%s</project>", body);
    g_autoptr(GBytes) project = g_bytes_new_take(text, strlen(text));
    Site *site = site_new();

    site_put(site, "p.gwp", project);
    g_assert_cmpint(site_run(site, "gwctl build p.gwp -o p.img"), ==, 0);
    site_start(site, "--image p.img --port 2=mbus:./line,baud=38400,every=50,margin=20");
    return site;
}

static Line *plug(const Site *site, Meter *meters, size_t count, bool echo)
{
    g_autofree char *path = g_build_filename(site->folder, "line", NULL);

    return line_new(path, meters, count, echo);
}

static bool same_numbers(const char *a, const char *b)
{
    for (char *a_end, *b_end; *a && *b; a = a_end, b = b_end) {
        if (g_ascii_strtod(a, &a_end) != g_ascii_strtod(b, &b_end) || a_end == a)
            return false;
    }
    return !*a && !*b;
}

static bool reads(Site *site, const char *items, const char *values)
{
    g_autofree char *command = g_strdup_printf("gwctl read %s --project p.gwp LINK", items);

    g_assert_cmpint(site_run(site, command), ==, 0);
    if (same_numbers(g_strstrip(g_strdelimit(site->out, "\n", ' ')), values))
        return true;
    g_test_message("%s: %s", items, site->out);
    g_usleep(50 * G_TIME_SPAN_MILLISECOND);
    return false;
}

static void test_taps(void)
{
    Meter meters[] = {
        {5, 0x12345678, HEAT_METER},
        {0, 0x87654321, {"01 78 01 1F", "03 13 15 31 00"}, .dead = true},
    };
    g_autoptr(Site) site = start(taps);
    g_autoptr(Line) line = plug(site, meters, 2, false);

    WAIT_FOR(reads(site, "energy supply ok broken_ok absent_ok water_ok", "1234000 75.5 1 0 0 0"));

    meters[0].dead = true;
    meters[1].stutters = true;
    meters[1].dead = false;
    WAIT_FOR(reads(site, "energy ok water water_ok", "1234000 0 12.565 1"));

    g_clear_pointer(&line, line_free);
    WAIT_FOR(reads(site, "ok water_ok", "0 0"));

    meters[0].dead = false;
    line = plug(site, meters, 2, true);
    WAIT_FOR(reads(site, "supply ok water water_ok", "75.5 1 12.565 1"));
}

static void test_blocks(void)
{
    Meter meter = {5, 0x12345678, HEAT_METER};
    g_autoptr(Site) site = start(blocks);
    g_autoptr(Line) line = plug(site, &meter, 1, true);

    WAIT_FOR(reads(site, "cf.energy cf.volume cf.supply cf.return cf.difference cf.power cf.flow",
                   "1234000 56.78 75.5 50.25 25.25 10000 1.5"));
    WAIT_FOR(reads(site, "svm.energy svm.hours svm.error_hours svm.volume2", "1234000 48 3 7"));
    WAIT_FOR(reads(site, "d.#7 d.count1 d.count2 d.error c.CountA c.CountB c.Error",
                   "56.78 7 9 0 7 9 0"));
    WAIT_FOR(reads(site, "m.value0 m.value1 m.value2 m.error", "1000 75.5 0 0"));
    g_assert_cmphex(meter.subcode, ==, 0x10);

    g_assert_cmpint(site_run(site, "gwctl write pause=1 m.vif2=0x66 --project p.gwp LINK"), ==, 0);
    WAIT_FOR(reads(site, "m.value0 m.value2 m.error", "1000 0 3"));

    meter.dead = true;
    WAIT_FOR(reads(site, "d.energy d.error m.error c.Error", "1234000 1 1 0"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mbus/taps", test_taps);
    g_test_add_func("/mbus/blocks", test_blocks);
    return g_test_run();
}
