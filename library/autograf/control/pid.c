/* PID: Y = KP / 100 × (EP + the sum of EI / TI + TD × the change of ED), in whole numbers.
 *
 * The three terms are kept in hundredths of Y, the unit in which KP times an error comes out. */
#include "library/autograf/autograf.h"

enum { UNITY = 100 }; /* the KP of a gain of 1 */

enum { IN_EP, IN_EI, IN_ED, IN_KP, IN_TI, IN_TD, IN_AA, IN_BCI, IN_U0, IN_UL, IN_UH, IN_AM, IN_UM };
enum { OUT_Y, OUT_BCO };

typedef enum Mode { STARTING, MANUAL, AUTOMATIC } Mode;

typedef struct Pid {
    int32_t integral;  /* at most a limit plus the largest proportional term, so below 2^31 */
    int32_t remainder; /* of integral, in parts of TI */
    int32_t last_ed;
    uint32_t last_mode; /* Mode */
} Pid;

/* The error less its dead band, times the gain. */
static int64_t amplify(const GwBlock *b, int32_t error)
{
    int32_t band = gw_in_magnitude(b, IN_AA);

    return gw_in_register(b, IN_KP) * (error - gw_clamp(error, -band, band));
}

/* Only between two automatic scans, so that neither a start nor a transfer kicks the output. */
static int64_t derivative(const GwBlock *b, Pid *s)
{
    int32_t time = gw_in_magnitude(b, IN_TD);
    int32_t error = gw_in_register(b, IN_ED);
    int64_t change = amplify(b, error) - amplify(b, s->last_ed);

    s->last_ed = error;
    return s->last_mode == AUTOMATIC ? change * time : 0;
}

static int64_t integrate(int64_t integral, int64_t step, int64_t p, int64_t d, GwLimits limits)
{
    int64_t low = limits.low * UNITY;
    int64_t high = limits.high * UNITY;

    /* It moves toward a limit only as far as brings Y there, and is always free to come back. */
    if (step > 0)
        integral += gw_clamp(high - (p + integral + d), 0, step);
    else
        integral += gw_clamp(low - (p + integral + d), step, 0);

    /* It lies beyond a limit only to cancel p, as after a transfer, even if the limit moves. */
    return gw_clamp(integral, low - gw_max(p, 0), high - gw_min(p, 0));
}

static int64_t regulate(const GwBlock *b, Pid *s, GwLimits limits)
{
    int32_t time = gw_in_magnitude(b, IN_TI);
    int64_t p = amplify(b, gw_in_register(b, IN_EP));
    int64_t d = derivative(b, s);

    if (time == 0) {
        s->integral = gw_in_register(b, IN_U0) * UNITY;
        s->remainder = 0;
    } else if (s->last_mode == MANUAL) {
        s->integral = (int32_t)(gw_clamp(b->out[OUT_Y].i, limits.low, limits.high) * UNITY - p);
        s->remainder = 0;
    } else if (!gw_in_bool(b, IN_BCI)) {
        int64_t sum = (int64_t)s->integral * time + amplify(b, gw_in_register(b, IN_EI));
        int64_t step = gw_divide_carrying(sum, time, &s->remainder) - s->integral;

        s->integral = (int32_t)integrate(s->integral, step, p, d, limits);
    }
    return gw_clamp((p + s->integral + d) / UNITY, limits.low, limits.high);
}

static void pid(const GwBlock *b)
{
    Pid *s = b->state;
    GwLimits limits = gw_in_limits(b, IN_UL, IN_UH);
    Mode mode = gw_in_bool(b, IN_AM) ? AUTOMATIC : MANUAL;
    int64_t y = mode == AUTOMATIC ? regulate(b, s, limits) : gw_in_register(b, IN_UM);

    s->last_mode = mode;
    gw_out_register(b, OUT_Y, y);
    gw_out_bool(b, OUT_BCO, y <= limits.low || y >= limits.high);
}
GW_RUN(pid)

static const GwPin inputs[] = {
    GW_REGISTER(3, "EP", GW_MSG("Error for the proportional term")),
    GW_REGISTER(4, "EI", GW_MSG("Error for the integral term")),
    GW_REGISTER(5, "ED", GW_MSG("Error for the derivative term")),
    GW_REGISTER(6, "KP", GW_MSG("Gain"), .unit = "%", .initial = UNITY,
                .help = GW_MSG("100 is a gain of 1. A negative gain reverses the action.")),
    GW_SCANS(7, "TI", GW_MSG("Integral time"),
             .help = GW_MSG("0 puts U0 in the place of the integral.")),
    GW_SCANS(8, "TD", GW_MSG("Derivative time")),
    GW_REGISTER(9, "AA", GW_MSG("Dead band"), .max = INT16_MAX,
                .help = GW_MSG("Each error is brought this much nearer to 0.")),
    GW_FLAG(10, "BCI", GW_MSG("Hold the integral")),
    GW_REGISTER(11, "U0", GW_MSG("Offset while TI is 0")),
    GW_REGISTER(12, "UL", GW_MSG("Lower limit")),
    GW_REGISTER(13, "UH", GW_MSG("Upper limit"), .initial = 1000),
    GW_FLAG(14, "A/M", GW_MSG("Automatic"), .initial = 1,
            .help = GW_MSG("1 regulates; 0 passes UM to Y.")),
    GW_REGISTER(15, "UM", GW_MSG("Manual output")),
};

static const GwPin outputs[] = {
    GW_REGISTER(16, "Y", GW_MSG("Control output")),
    GW_FLAG(17, "BCO", GW_MSG("At a limit")),
};

const GwBlockType gw_autograf_pid = {
    .name = "autograf.PID",
    .title = GW_MSG("PID controller"),
    .help = GW_MSG(
        "Wire the error, set point minus measurement, to EP, EI and ED. Y is KP / 100 times the "
        "sum of three terms: EP; EI / TI, added up every scan; and TD times the change of ED since "
        "the last scan. With TI = 0 there is no integral, and U0 is added to Y instead.\n\n"
        "Y stays within UL and UH. At either limit BCO is 1 and the integral stops growing. In a "
        "cascade, wire the inner controller's BCO to the outer one's BCI.\n\n"
        "While A/M is 0, Y is UM, whatever the limits. Back in automatic, Y goes on from that "
        "value without a jump, provided that TI is not 0."),
    .object = 324,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(Pid),
    .run = pid_run,
};
