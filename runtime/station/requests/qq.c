/* Answers the requests that a PROMOS controller knows. */
#include "protocols/promos/qq.h"
#include "protocols/promos/qk.h"
#include "runtime/station/requests/handlers.h"

static GwAddress address_of(const GwQqItem *item)
{
    return (GwAddress){item->object, item->instance, item->item};
}

static GwStatus read_item(const GwStation *station, GwQqItem *asked)
{
    GwItem item;
    GwStatus status = gw_item_find(station->engine, address_of(asked), &item);

    if (status == GW_OK && !gw_station_may_tell(station, &item))
        return GW_DENIED;
    if (status == GW_OK) {
        GwValue value = gw_item_read(station->engine, &item);
        asked->data = gw_value_to_qq(&value, gw_pin_format(item.slot.pin), item.word);
    }
    return status;
}

/* Writes the reply that the request gets if its writes succeed. All values are of one instant. */
static GwStatus answer(GwStation *station, const GwPromosFrame *frame, GwWriter *body)
{
    GwQqChain chain = gw_qq_chain(frame);
    GwStatus status = GW_OK;

    *body = gw_writer(body->data, body->capacity);
    gw_station_lock(station);
    while (status == GW_OK && gw_qq_next(&chain)) {
        if (!chain.item.write)
            status = read_item(station, &chain.item);
        gw_qq_answer(body, &chain.item);
    }
    gw_station_unlock(station);
    return chain.reader.failed || body->failed ? GW_BAD_REQUEST : status;
}

static GwStatus obey(GwStation *station, const GwCaller *caller, const GwPromosFrame *frame,
                     GwWriter *body)
{
    GwWordWrite writes[GW_QQ_WRITES_MAX];
    size_t count = 0;
    GwStatus status = station->engine ? answer(station, frame, body) : GW_NO_PROGRAM;

    for (GwQqChain chain = gw_qq_chain(frame); status == GW_OK && gw_qq_next(&chain);) {
        if (chain.item.write && count == GW_COUNT(writes))
            return GW_BAD_REQUEST;
        if (chain.item.write)
            writes[count++] = (GwWordWrite){address_of(&chain.item), GW_WORD_QQ, chain.item.data};
    }
    if (status != GW_OK || count == 0)
        return status;
    status = gw_station_write(station, caller, writes, count, NULL);
    return status == GW_OK ? answer(station, frame, body) : status;
}

static uint8_t error_code(GwStatus status)
{
    if (status == GW_DENIED)
        return GW_PROMOS_ERROR_ACCESS;
    return status == GW_STORE_FAILED ? GW_PROMOS_ERROR_TRANSFER : GW_PROMOS_ERROR_REQUEST;
}

void gw_serve_qq(GwStation *station, const GwCaller *caller, const GwPromosFrame *frame,
                 GwWriter *body)
{
    GwReader keys;
    GwBaseMessage request;
    GwStatus status;

    if (gw_qk_take_request(frame, &keys))
        status = gw_serve_qk(station, caller, frame, &keys, body);
    else if (gw_base_take_request(frame, &request))
        status = gw_serve_base(station, caller, &request, body);
    else
        status = obey(station, caller, frame, body);

    if (status != GW_OK) {
        *body = gw_writer(body->data, body->capacity);
        gw_write_u8(body, GW_PROMOS_ERROR);
        gw_write_u8(body, error_code(status));
    }
}
