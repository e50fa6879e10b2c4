/* EmergCall and Retran: active reports and retranslation on a PROMOS line. */
#include "library/common/promos/blocks.h"

#include "library/pl2/epsnet/blocks.h"

enum { MINUTE_MS = 60000, WEEK_MINUTES = 7 * 24 * 60 };

enum {
    PATIENCE,
    PERIOD,
    COUNT,
    DESTINATION,
    OBJECTS,
    INSTANCES = OBJECTS + GW_REPORT_ITEMS,
    ITEMS = INSTANCES + GW_REPORT_ITEMS,
    PORT = ITEMS + GW_REPORT_ITEMS,
    INTEGERS,
};

static const GwPin call_parameters[] = {
    GW_PIN(3, "DispComm", GW_INT, GW_MSG("Longest silence of the supervisor"), .unit = "min",
           .initial = 30, .max = WEEK_MINUTES, .help = GW_MSG("With 0, DispFault stays 0.")),
    GW_PIN(4, "CallPeriod", GW_INT, GW_MSG("Time between reports"), .unit = "min", .initial = 10,
           .max = WEEK_MINUTES, .help = GW_MSG("With 0, only changes are reported.")),
    BYTE_PIN(5, "NumObjects", GW_MSG("Number of values"), .initial = 1, .min = 1,
             .max = GW_REPORT_ITEMS),
    BYTE_PIN(39, "DestAddress", GW_MSG("Address of the other device"),
             .max = GW_PROMOS_LAST_STATION),
    BYTE_PIN(15, "Object", GW_MSG("Object"), .repeat = GW_REPORT_ITEMS,
             .help = GW_MSG("With 0, nothing is written.")),
    BYTE_PIN(23, "Instance", GW_MSG("Instance"), .repeat = GW_REPORT_ITEMS, .initial = 1),
    BYTE_PIN(31, "Item", GW_MSG("Item"), .repeat = GW_REPORT_ITEMS),
    BYTE_PIN(40, "Port", GW_MSG("Port"), .initial = 1, .min = 1, .max = UINT8_MAX),
    BYTE_PIN(41, "Integers", GW_MSG("Values to send as integers"),
             .help = GW_MSG("Add 1 for Tx0, 2 for Tx1, 4 for Tx2 and so on, for each target that "
                            "is not a FLOAT. The message does not say which it is.")),
};
static const GwPin call_inputs[] = {
    GW_PIN(7, "Tx", GW_REAL, GW_MSG("Value to send"), .repeat = GW_REPORT_ITEMS),
};
static const GwPin call_outputs[] = {
    GW_PIN(6, "DispFault", GW_BOOL, GW_MSG("The supervisor is silent")),
};

static GwQqItem item_to_write(const GwBlock *b, unsigned i)
{
    float value = gw_in_real(b, i);
    bool whole = b->param[INTEGERS].u >> i & 1;

    return (GwQqItem){
        .object = (uint8_t)b->param[OBJECTS + i].i,
        .instance = (uint8_t)b->param[INSTANCES + i].i,
        .item = (uint8_t)b->param[ITEMS + i].i,
        .write = true,
        .first = true,
        .data = whole ? (uint32_t)gw_real_to_int(value) : (GwCell){.r = value}.u,
    };
}

static GwActiveMessage compose(const GwBlock *b)
{
    GwActiveMessage message = {(uint8_t)b->param[PORT].i, (uint8_t)b->param[DESTINATION].i};
    GwWriter body = gw_writer(message.body, sizeof message.body);

    for (unsigned i = 0; i < b->param[COUNT].u; i++) {
        GwQqItem item = item_to_write(b, i);

        if (item.object == GW_QQ_MARK)
            gw_fault(b, GW_FAULT_RANGE);
        else if (item.object != 0)
            gw_qq_ask(&body, &item);
    }
    message.length = (uint8_t)body.at;
    return message;
}

static void call(const GwBlock *b)
{
    GwActiveReport *report = b->state;
    GwActiveMessage message = compose(b);
    uint32_t period = b->param[PERIOD].u;
    uint32_t patience = b->param[PATIENCE].u;

    if (memcmp(&message, &report->message, sizeof message) != 0 ||
        (period > 0 && gw_deadline_reached(b, report->next_call))) {
        report->message = message;
        report->due = message.length > 0;
        report->next_call = gw_deadline(b, period * MINUTE_MS);
    }
    if (report->heard || !report->started || patience == 0)
        report->patience = gw_deadline(b, patience * MINUTE_MS);
    report->heard = false;
    report->started = patience > 0;
    gw_out_bool(b, 0, patience > 0 && gw_deadline_reached(b, report->patience));
}
GW_RUN(call)

const GwBlockType gw_pl2_emergcall = {
    .name = "pl2.EmergCall",
    .object = GW_OBJECT_EMERGCALL,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Report without being asked"),
    .help = GW_MSG(
        "Writes the first NumObjects inputs to items of station DestAddress, or of the supervisor "
        "at 0, through 'gwstation --port N=promos:DEVICE', where N is Port. It does so at the "
        "start, on every change but at most once a second, and every CallPeriod, and repeats the "
        "report until it is acknowledged. Set Integers for targets that are not FLOAT.\n\n"
        "DispFault is 1 when nothing but errors has come from DestAddress on that port for "
        "DispComm minutes."),
    .parameters = GW_PINS(call_parameters),
    .inputs = GW_PINS(call_inputs),
    .outputs = GW_PINS(call_outputs),
    .state_size = sizeof(GwActiveReport),
    .run = call_run,
};

static const GwPin retran_parameters[] = {
    GW_PIN(8, "Baudrate", GW_INT, GW_MSG("Speed"), .unit = "Bd", PORT_DECIDES),
    INT_PIN(9, "Timeout", GW_MSG("Longest pause within a frame"), .unit = "ms", .initial = 100,
            .min = 1, .max = 1000),
    BYTE_PIN(7, "COMnr", GW_MSG("Port"), .initial = 1, .min = 1, .max = UINT8_MAX),
};
static const GwPin retran_outputs[] = {GW_PIN(3, "count", GW_INT, GW_MSG("Requests passed on"))};

static void retran(const GwBlock *b)
{
    gw_out_int(b, 0, ((const GwRelay *)b->state)->count & INT32_MAX);
}
GW_RUN(retran)

const GwBlockType gw_pl2_retran = {
    .name = "pl2.Retran",
    .object = GW_OBJECT_RETRAN,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Pass requests on"),
    .help = GW_MSG(
        "Takes PROMOS requests that reach this station on any 'gwstation --port N=promos:DEVICE' "
        "but are meant for another, sends them out on port COMnr, and returns the replies. Only "
        "the first Retran counts.\n\n"
        "Unsigned writes pass only if the port that they come from has the option writes=1. "
        "Requests on --serial and --listen are not seen here; --forward passes those on."),
    .parameters = GW_PINS(retran_parameters),
    .outputs = GW_PINS(retran_outputs),
    .state_size = sizeof(GwRelay),
    .run = retran_run,
};
