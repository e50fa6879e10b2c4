/* The master's blocks in one station, and a second station as their slave. */
#include "bench.h"

#define SET(pin, value) "<set pin='" pin "' value='" #value "'/>"
#define BLOCK(id, type, sets) "<block id='" id "' type='" type "'>" sets "</block>"
#define WIRE(from, to) "<wire from='" from "' to='" to "'/>"
#define BACK(from, to) "<wire from='" from "' to='" to "' feedback='true'/>"

enum { FIRST_REGISTER = 4000, REGISTERS = 260 };

typedef struct Pair {
    Cable *line;
    Site *master, *slave;
} Pair;

static const char *project_of(const char *const *parts)
{
    g_autofree char *sheet = g_strjoinv("", (GStrv)parts);
    g_autofree char *project =
        g_strconcat("<signal name='x' type='int' initial='-5'/><signal name='go' type='bool'/>"
                    "<sheet name='Link' loop='1'>",
                    sheet, "</sheet>", NULL);

    return g_intern_string(project);
}

/* The slave is number 2, and its register 4000 + n starts as n. */
static void set_up(Pair *pair, gconstpointer sheet)
{
    g_autoptr(GString) signals = g_string_new("<station address='2'/>");

    *pair = (Pair){cable_new(), site_new(), site_new()};
    for (unsigned i = 0; i < REGISTERS; i++)
        g_string_append_printf(signals, "<signal name='r%u' type='int' initial='%u' modbus='%u'/>",
                               i, i, FIRST_REGISTER + i);

    g_autofree char *slave = g_strconcat("--modbus ", pair->line->ports[CABLE_CLIENT], NULL);
    g_autofree char *master =
        g_strconcat("--port 1=modbus:", pair->line->ports[CABLE_STATION], ",timeout=5000", NULL);
    bench_start(pair->slave, signals->str, slave);
    bench_start(pair->master, project_of(sheet), master);
}

static void tear_down(Pair *pair, gconstpointer sheet)
{
    site_free(pair->master);
    site_free(pair->slave);
    cable_free(pair->line);
}

/* After the manual's example: a DMX lets RS_SET and RS_GET take turns, each ending the other's. */
static const char *const turns[] = {
    BLOCK("turn", "autograf.RS", ""),
    BLOCK("dmx", "autograf.DMX", ""),
    BLOCK("set", "autograf.RS_SET", SET("NOD", 2) SET("ADR", 4000)),
    BLOCK("get", "autograf.RS_GET", SET("NOD", 2) SET("ADR", 4000)),
    BLOCK("sent", "autograf.AND", ""),
    BLOCK("got", "autograf.AND", ""),
    WIRE("turn.Q", "dmx.SEL"),
    WIRE("dmx.Q0", "set.ENB") WIRE("dmx.Q0", "sent.D0") WIRE("set.RDY", "sent.D1"),
    WIRE("dmx.Q1", "get.ENB") WIRE("dmx.Q1", "got.D0") WIRE("get.RDY", "got.D1"),
    BACK("sent.Q", "turn.S") BACK("got.Q", "turn.R") WIRE("x", "set.X"),
    NULL,
};

static void test_turns(Pair *pair, gconstpointer sheet)
{
    WAIT_FOR(bench_reads(pair->master, "get.Y get.ERR", "-5 0"));
    bench_write(pair->master, "x=1234");
    WAIT_FOR(bench_reads(pair->master, "get.Y get.ERR", "1234 0"));
}

static const char *const long_blocks[] = {
    "<block id='rx' type='autograf.RS_RX' size='253'>" SET("NOD", 2) SET("ADR", 4001) "</block>",
    "<block id='wx' type='autograf.RS_WX' size='130'>" SET("NOD", 2) SET("ADR", 4000) "</block>",
    BLOCK("in", "autograf.RS_GETIN", SET("NOD", 2) SET("ADR", 4259)),
    BLOCK("none", "autograf.RS_GET", SET("NOD", 2) SET("ADR", 40000)),
    WIRE("go", "rx.ENB") WIRE("go", "in.ENB") WIRE("go", "none.ENB"),
    WIRE("rx.RDY", "wx.ENB") WIRE("x", "wx.X129"),
    NULL,
};

static void test_long_blocks(Pair *pair, gconstpointer sheet)
{
    bench_write(pair->master, "go=1");
    WAIT_FOR(bench_reads(pair->master, "wx.RDY in.RDY none.RDY", "1 1 1"));
    g_assert_true(bench_reads(pair->master, "rx.Y0 rx.Y124 rx.Y252 in.Y wx.ERR none.ERR",
                              "1 125 253 259 0 1"));
    g_assert_true(bench_reads(pair->slave, "r128 r129 r130 --address 2", "0 -5 130"));
}

static const char *const cyclic[] = {
    BLOCK("rx", "pl2.ModbusRX",
          SET("address", 2) SET("offset", 4001) SET("number", 2) SET("datatype", 3)),
    BLOCK("tx", "pl2.ModbusTX",
          SET("address", 2) SET("offset", 4010) SET("datatype", 2) SET("in0", 65538)),
    BLOCK("txc", "pl2.ModbusTxC",
          SET("address", 2) SET("offset", 4020) SET("number", 2) SET("function", 6)),
    WIRE("x", "txc.in1"),
    NULL,
};

static void test_cyclic(Pair *pair, gconstpointer sheet)
{
    WAIT_FOR(bench_reads(pair->master, "rx.error tx.error txc.error", "0 0 0"));
    g_assert_true(bench_reads(pair->master, "rx.out0 rx.out1 txc.out1", "131073 262147 -5"));
    g_assert_true(bench_reads(pair->slave, "r10 r11 r12 r21 --address 2", "1 2 12 -5"));
    bench_write(pair->master, "rx.offset=9");
    WAIT_FOR(bench_reads(pair->master, "rx.error rx.out0 tx.error", "1 131073 0"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/modbus/blocks/turns", Pair, turns, set_up, test_turns, tear_down);
    g_test_add("/modbus/blocks/long", Pair, long_blocks, set_up, test_long_blocks, tear_down);
    g_test_add("/modbus/blocks/cyclic", Pair, cyclic, set_up, test_cyclic, tear_down);
    return g_test_run();
}
