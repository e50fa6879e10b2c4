/* Hdba and Hdbb: recorders that go by the calendar and watch limits. */
#include "library/common/calendar.h"
#include "library/common/panel/blocks.h"
#include "library/common/panel/recorder.h"

enum { ANALOGUE_CHANNELS = 8, BINARY_CHANNELS = 16, LIMITS = 4 };

/* Bits of a channel's flags. Each of its limits has one, from WATCH on. */
enum { AT_INTERVALS = 1, ON_CHANGE = 2, DAILY = 4, WATCH = 16 };

enum { FIXHOUR, FIXMIN, INDEX, CHANNEL_PARAMETERS };
enum { FLAGS, INTERVAL, BINARY_STRIDE };
enum { HYST1 = BINARY_STRIDE, HYST2, LOLIM, MAXCTC = LOLIM + LIMITS, ANALOGUE_STRIDE };
enum { CLRALON, CLRALOFF }; /* after the channels */
enum { ALARMON, ALARMOFF };

typedef struct State {
    GwRecorder recorder;
    uint32_t minute;                      /* since 1970, of the previous scan */
    uint8_t beyond[GW_RECORDER_CHANNELS]; /* a bit for each limit */
} State;

#define SHORT(item, name, ...) GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_INT)
#define COMMON_PARAMETERS(item)                                                                    \
    SHORT((item) + 1, "fixhour", GW_MSG("Hour of the daily record"), .max = 23),                   \
        SHORT((item) + 2, "fixmin", GW_MSG("Minute of the daily record"), .max = 59),              \
        SHORT(item, "index", GW_MSG("First identifier"), GW_NO_EFFECT)
#define CHANNEL(n, flags_item, interval_item, flags_)                                              \
    GW_PIN(flags_item, "flags" #n, GW_INT, GW_MSG("When to record"), .initial = (flags_),          \
           .max = UINT8_MAX),                                                                      \
        GW_PIN(interval_item, "interval" #n, GW_INT, GW_MSG("Interval"), .unit = "min",            \
               .initial = 10, .max = 7 * GW_MINUTES_A_DAY)

#define BINARY(n) CHANNEL(n, 23 + 4 * (n), 25 + 4 * (n), ON_CHANGE)

#define REAL(n, item, name, ...) GW_PIN((item) + 14 * (n), name #n, GW_REAL, __VA_ARGS__)
#define ANALOGUE(n)                                                                                \
    CHANNEL(n, 15 + 14 * (n), 16 + 14 * (n), AT_INTERVALS),                                        \
        REAL(n, 17, "hyst1", GW_MSG("Hysteresis of the limits"), .max = FLT_MAX),                  \
        REAL(n, 18, "hyst2", GW_MSG("Change that is recorded"), .initial = 1, .max = FLT_MAX),     \
        REAL(n, 19, "lolim", GW_MSG("Lower limit")),                                               \
        REAL(n, 20, "flood1", GW_MSG("First upper limit")),                                        \
        REAL(n, 21, "flood2", GW_MSG("Second upper limit")),                                       \
        REAL(n, 22, "flood3", GW_MSG("Third upper limit")),                                        \
        REAL(n, 23, "maxctc", GW_MSG("Rise of a counter that is recorded"), .max = FLT_MAX)

#define CLEAR_PINS(item)                                                                           \
    GW_PIN(item, "clralon", GW_BOOL, GW_MSG("Clear alarmon"), .flags = GW_PIN_QUIET),              \
        GW_PIN((item) + 1, "clraloff", GW_BOOL, GW_MSG("Clear alarmoff"), .flags = GW_PIN_QUIET)
#define ALARM_PINS(item)                                                                           \
    GW_PIN(item, "alarmon", GW_BOOL, GW_MSG("An alarm has begun")),                                \
        GW_PIN((item) + 1, "alarmoff", GW_BOOL, GW_MSG("An alarm has ended"))

/* True in the first scan of a minute. Clears the outputs that are to be cleared. */
static bool begin_scan(const GwBlock *b, State *state, unsigned channels)
{
    uint32_t before = state->minute;

    b->out[ALARMON].i &= !gw_in_bool(b, channels + CLRALON);
    b->out[ALARMOFF].i &= !gw_in_bool(b, channels + CLRALOFF);
    state->minute = gw_log_second(b->scan->clock) / 60;
    return state->minute != before;
}

static bool is_scheduled(const GwBlock *b, const GwCell *channel, uint32_t minute)
{
    uint32_t flags = channel[FLAGS].u;
    uint32_t interval = channel[INTERVAL].u;
    uint32_t daily = b->param[FIXHOUR].u * 60 + b->param[FIXMIN].u;

    return ((flags & AT_INTERVALS) && interval > 0 && minute % interval == 0) ||
           ((flags & DAILY) && minute % GW_MINUTES_A_DAY == daily);
}

/* True when the channel has crossed a limit that it watches. */
static bool watch(const GwBlock *b, const GwCell *channel, uint8_t *was, unsigned beyond)
{
    unsigned watched = channel[FLAGS].u / WATCH;
    unsigned crossed = (*was ^ beyond) & watched;

    *was = (uint8_t)(beyond & watched);
    b->out[ALARMON].i |= (crossed & beyond) != 0;
    b->out[ALARMOFF].i |= (crossed & ~beyond) != 0;
    return crossed;
}

static unsigned limits_passed(const GwCell *channel, float value, unsigned was)
{
    unsigned beyond = 0;

    for (unsigned i = 0; i < LIMITS; i++) {
        float excess = i == 0 ? channel[LOLIM].r - value : value - channel[LOLIM + i].r;

        beyond |= (unsigned)(was >> i & 1 ? excess >= -channel[HYST1].r : excess > 0) << i;
    }
    return beyond;
}

static void hdba(const GwBlock *b)
{
    State *state = b->state;
    GwRecorder *recorder = &state->recorder;
    bool on_the_minute = begin_scan(b, state, ANALOGUE_CHANNELS);

    for (unsigned i = 0; i < ANALOGUE_CHANNELS; i++) {
        const GwCell *channel = &b->param[CHANNEL_PARAMETERS + i * ANALOGUE_STRIDE];
        float value = gw_in_real(b, i);
        bool crossed =
            watch(b, channel, &state->beyond[i], limits_passed(channel, value, state->beyond[i]));
        bool moved =
            (channel[FLAGS].u & ON_CHANGE) && gw_recorder_moved(b, recorder, i, channel[HYST2].r);
        bool counted = channel[MAXCTC].r > 0 && value - recorder->values[i].r >= channel[MAXCTC].r;

        if (!recorder->started || crossed || moved || counted ||
            (on_the_minute && is_scheduled(b, channel, state->minute)))
            gw_recorder_take(b, recorder, i);
    }
    recorder->started = true;
}
GW_RUN(hdba)

static void hdbb(const GwBlock *b)
{
    State *state = b->state;
    GwRecorder *recorder = &state->recorder;
    bool on_the_minute = begin_scan(b, state, BINARY_CHANNELS);

    for (unsigned i = 0; i < BINARY_CHANNELS; i++) {
        const GwCell *channel = &b->param[CHANNEL_PARAMETERS + i * BINARY_STRIDE];
        bool value = gw_in_bool(b, i);
        bool crossed = watch(b, channel, &state->beyond[i], value ? 1 : 2);
        bool moved = (channel[FLAGS].u & ON_CHANGE) && value != recorder->values[i].i;

        if (!recorder->started || crossed || moved ||
            (on_the_minute && is_scheduled(b, channel, state->minute)))
            gw_recorder_take(b, recorder, i);
    }
    recorder->started = true;
}
GW_RUN(hdbb)

static const GwPin hdba_parameters[] = {
    COMMON_PARAMETERS(127),
    ANALOGUE(0),
    ANALOGUE(1),
    ANALOGUE(2),
    ANALOGUE(3),
    ANALOGUE(4),
    ANALOGUE(5),
    ANALOGUE(6),
    ANALOGUE(7),
};
static const GwPin hdba_inputs[] = {
    GW_PIN(3, "ain", GW_REAL, GW_MSG("Value"), .repeat = ANALOGUE_CHANNELS),
    CLEAR_PINS(11),
};
static const GwPin hdba_outputs[] = {ALARM_PINS(13)};

const GwBlockType gw_pl2_hdba = {
    .name = "pl2.Hdba",
    .flags = GW_BLOCK_REPORTS,
    .object = GW_OBJECT_HDBA,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Record values by the clock"),
    .help = GW_MSG(
        "Records each wired input in the history at the start, and then as the sum in its flags "
        "says: 1 at every multiple of its interval by the clock, 2 after a change of hyst2, 4 "
        "daily at fixhour:fixmin. With maxctc above 0, a rise of that much is recorded too.\n\n"
        "Add 16 to watch for a value below lolim, and 32, 64 and 128 for one above flood1, flood2 "
        "and flood3. Passing a limit is recorded and sets alarmon; coming back by more than hyst1 "
        "is recorded and sets alarmoff. Each stays set until it is cleared. For an alarm that is "
        "listed on the panel, use havan."),
    .parameters = GW_PINS(hdba_parameters),
    .inputs = GW_PINS(hdba_inputs),
    .outputs = GW_PINS(hdba_outputs),
    .state_size = sizeof(State),
    .area = &gw_history_area,
    .run = hdba_run,
};

static const GwPin hdbb_parameters[] = {
    COMMON_PARAMETERS(87),
    BINARY(0),
    BINARY(1),
    BINARY(2),
    BINARY(3),
    BINARY(4),
    BINARY(5),
    BINARY(6),
    BINARY(7),
    BINARY(8),
    BINARY(9),
    BINARY(10),
    BINARY(11),
    BINARY(12),
    BINARY(13),
    BINARY(14),
    BINARY(15),
};
static const GwPin hdbb_inputs[] = {
    GW_PIN(3, "bin", GW_BOOL, GW_MSG("State"), .repeat = BINARY_CHANNELS),
    CLEAR_PINS(19),
};
static const GwPin hdbb_outputs[] = {ALARM_PINS(21)};

const GwBlockType gw_pl2_hdbb = {
    .name = "pl2.Hdbb",
    .flags = GW_BLOCK_REPORTS,
    .object = GW_OBJECT_HDBB,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Record states"),
    .help = GW_MSG(
        "Records each wired input in the history at the start, and then as the sum in its flags "
        "says: 1 at every multiple of its interval by the clock, 2 at each change, 4 daily at "
        "fixhour:fixmin.\n\n"
        "Add 16 if the state 1 is an alarm, or 32 if 0 is. Its beginning is recorded and sets "
        "alarmon; its end is recorded and sets alarmoff. Each stays set until it is cleared. For "
        "an alarm that is listed on the panel, use havbin."),
    .parameters = GW_PINS(hdbb_parameters),
    .inputs = GW_PINS(hdbb_inputs),
    .outputs = GW_PINS(hdbb_outputs),
    .state_size = sizeof(State),
    .area = &gw_history_area,
    .run = hdbb_run,
};
