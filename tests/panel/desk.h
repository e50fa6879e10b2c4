/* An operator's desk: a project that runs on a bare engine or on a station, worked alike. */
#pragma once

#include "editor/target/plant-fetch.h"
#include "editor/target/sim/machine.h"
#include "rig.h"

#define PROJECT(signals, sheet)                                                                    \
    "<project format='1'>" signals "<sheet name='S'>" sheet "</sheet></project>"
#define SIGNAL(name, type) "<signal name='" name "' type='" type "'/>"
#define BLOCK(id, type, settings) "<block id='" id "' type='" type "'>" settings "</block>"
#define SET(pin, value) "<set pin='" pin "' value='" value "'/>"
#define LINE(number, text) SET("Text_line_" #number, text)
#define WIRE(from, to) "<wire from='" from "' to='" to "'/>"
#define TERMINAL BLOCK("panel", "pl2.CKDM11", "")

typedef struct Desk {
    Rig *rig; /* one of these two */
    GwMachine *machine;
    GwProgram *program;
} Desk;

typedef void DeskTest(Desk *desk, gconstpointer on_station);

/* The first adds a test for each kind of desk. Calendars start on 29 March 2026, at 00:00. */
void desk_add(const char *path, DeskTest *test);
void desk_add_bare(const char *path, DeskTest *test);
void desk_add_station(const char *path, DeskTest *test);

/* Loads the project, or changes to it online. */
void desk_load(Desk *desk, const char *xml);
void desk_run(Desk *desk, uint64_t ms);

/* On a station this is a power cut, which loses whatever has not been saved. */
void desk_restart(Desk *desk);

GwEngine *desk_engine(const Desk *desk);
GwPlantSource desk_source(const Desk *desk);
GwAddress desk_address(const Desk *desk, const char *reference);
GwValue desk_value(const Desk *desk, const char *reference);
double desk_get(const Desk *desk, const char *reference);
unsigned desk_faults(const Desk *desk, const char *reference);

/* These three then let 200 ms pass. Keys are written as for gwctl; a NULL alarm means all. */
void desk_set(Desk *desk, const char *reference, double number);
void desk_press(Desk *desk, const char *keys);
void desk_acknowledge(Desk *desk, const char *alarm);

GwPanelView desk_panel(const Desk *desk);

/* The four lines without their last blanks, joined by '|'. */
char *desk_display(const Desk *desk);

/* For each alarm, "NAME:STATES " with a for active, l for latched and k for acknowledged. */
char *desk_alarms(const Desk *desk);

/* Rows of CSV without the header. */
char *desk_log(const Desk *desk, GwLog log, bool with_times);

/* These take the text over. In the pattern, '?' stands for any character. */
void assert_like(const char *where, char *text, const char *pattern);
#define assert_display(desk, pattern) assert_like(G_STRLOC, desk_display(desk), pattern)
#define assert_alarms(desk, pattern) assert_like(G_STRLOC, desk_alarms(desk), pattern)
#define assert_journal(desk, pattern)                                                              \
    assert_like(G_STRLOC, desk_log(desk, GW_LOG_JOURNAL, false), pattern)
#define assert_value(desk, reference, number)                                                      \
    g_assert_cmpfloat(desk_get(desk, reference), ==, (float)(number))
