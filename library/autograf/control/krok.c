/* KROK: open and close pulses that make a motor valve follow a position. */
#include "library/autograf/autograf.h"

enum { IN_Y, IN_YMAX, IN_TP, IN_TMIN };
enum { OUT_OPEN, OUT_CLOSE };

typedef enum Direction { CLOSING = -1, RESTING, OPENING } Direction;

typedef struct Krok {
    int32_t last_y;
    int32_t travel;    /* whole scans that the motor has yet to run; negative to close */
    int32_t remainder; /* of travel, in parts of Ymax */
    int32_t direction; /* Direction */
    int32_t owed;      /* scans until the present step has lasted Tmin */
} Krok;

static void add_travel(const GwBlock *b, Krok *s)
{
    int32_t y = gw_in_register(b, IN_Y);
    int32_t span = gw_in_magnitude(b, IN_YMAX);
    int64_t change = (int64_t)(y - s->last_y) * gw_in_magnitude(b, IN_TP);

    if (span == 0) {
        gw_fault(b, GW_FAULT_DIVISION);
        return;
    }
    int64_t travel = gw_divide_carrying((int64_t)s->travel * span + change, span, &s->remainder);
    s->travel = gw_saturate(b, travel, -INT32_MAX, INT32_MAX);
    s->last_y = y;
}

static Direction choose_direction(const Krok *s, int32_t shortest)
{
    if (s->travel > shortest)
        return OPENING;
    if (s->travel < -shortest)
        return CLOSING;
    /* A step runs on to its least length, but never past the wanted position. */
    return s->owed > 0 && s->travel * s->direction > 0 ? s->direction : RESTING;
}

static void krok(const GwBlock *b)
{
    Krok *s = b->state;
    int32_t shortest = gw_in_magnitude(b, IN_TMIN);

    add_travel(b, s);

    Direction direction = choose_direction(s, shortest);
    if (direction != s->direction)
        s->owed = shortest;
    if (s->owed > 0)
        s->owed--;
    s->direction = direction;
    s->travel -= direction;
    gw_out_bool(b, OUT_OPEN, direction == OPENING);
    gw_out_bool(b, OUT_CLOSE, direction == CLOSING);
}
GW_RUN(krok)

static const GwPin inputs[] = {
    GW_REGISTER(3, "Y", GW_MSG("Wanted position")),
    GW_REGISTER(4, "Ymax", GW_MSG("Fully open position"), .initial = 1000, .min = 1,
                .max = INT16_MAX),
    GW_SCANS(5, "Tp", GW_MSG("Time of a full stroke"), .initial = 240),
    GW_SCANS(6, "Tmin", GW_MSG("Shortest step")),
};

static const GwPin outputs[] = {
    GW_FLAG(7, "k+", GW_MSG("Open valve")),
    GW_FLAG(8, "k-", GW_MSG("Close valve")),
};

const GwBlockType gw_autograf_krok = {
    .name = "autograf.KROK",
    .title = GW_MSG("Three-point valve drive"),
    .help = GW_MSG("Drives a motor valve that reports no position. Each change of Y is turned into "
                   "running time, Tp scans for a change of Ymax, and k+ or k- is 1 while more than "
                   "Tmin scans of it remain. The rest is kept for the next step, so small changes "
                   "add up. A step lasts at least Tmin scans unless Y takes it back.\n\n"
                   "The block assumes a closed valve at the start. k+ and k- are never 1 together, "
                   "but one may follow the other without a pause."),
    .object = 319,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(Krok),
    .run = krok_run,
};
