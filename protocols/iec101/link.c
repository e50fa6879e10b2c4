/* The slave's link layer: addressing, the frame count bit, and the answer to each function. */
#include "protocols/iec101/services.h"

enum {
    RESET_LINK = 0,
    RESET_PROCESS = 1,
    SEND_CONFIRMED = 3,
    SEND_UNCONFIRMED = 4,
    REQUEST_ACCESS_DEMAND = 8,
    REQUEST_STATUS = 9,
    REQUEST_CLASS_1 = 10,
    REQUEST_CLASS_2 = 11,
};

enum { ACK = 0, BUSY = 1, DATA = 8, NO_DATA = 9, STATUS = 11, NOT_IMPLEMENTED = 15 };

/* Events stay, and those that were on their way are sent again. */
static void reset(GwIecSlave *slave)
{
    slave->last.length = 0;
    slave->sent.events = 0;
    slave->sent.announcement = false;
    slave->replies.count = 0;
    slave->interrogation.active = false;
    slave->selection.active = false;
}

static unsigned take_data(GwIecSlave *slave, const GwIecFrame *frame)
{
    if (gw_iec_is_full(slave))
        return BUSY;
    gw_iec_obey(slave, frame->asdu, frame->length);
    return ACK;
}

/* Returns the function of the answer. */
static unsigned serve(GwIecSlave *slave, const GwIecFrame *frame, GwWriter *asdu)
{
    unsigned function = frame->control & GW_IEC_FUNCTION;

    switch (function) {
    case RESET_LINK:
    case RESET_PROCESS:
        reset(slave);
        return ACK;
    case SEND_CONFIRMED:
        return take_data(slave, frame);
    case REQUEST_ACCESS_DEMAND:
    case REQUEST_STATUS:
        return STATUS;
    case REQUEST_CLASS_1:
    case REQUEST_CLASS_2:
        gw_iec_write_class_1(slave, asdu);
        if (asdu->at == 0 && function == REQUEST_CLASS_2)
            gw_iec_write_class_2(slave, asdu);
        return asdu->at > 0 ? DATA : NO_DATA;
    default:
        return NOT_IMPLEMENTED;
    }
}

static void write_answer(GwIecSlave *slave, const GwIecFrame *frame, GwWriter *out)
{
    const GwIecSettings *settings = &slave->settings;
    uint8_t bytes[GW_IEC_BODY_MAX];
    GwWriter asdu = gw_writer(bytes, sizeof bytes - 1 - settings->sizes.link);
    unsigned control = serve(slave, frame, &asdu);

    if (gw_iec_has_class_1(slave))
        control |= GW_IEC_ACD;
    if (gw_iec_is_full(slave))
        control |= GW_IEC_DFC;
    if (settings->single_character && (control == ACK || control == NO_DATA))
        gw_write_u8(out, GW_IEC_SINGLE_CHARACTER);
    else
        gw_iec_write_frame(out, settings->sizes.link,
                           &(GwIecFrame){(uint8_t)control, settings->link_address, bytes, asdu.at});
}

/* A request with an unchanged FCB gets the same answer again, and is not acted on twice. */
static void answer_counted(GwIecSlave *slave, const GwIecFrame *frame, GwWriter *out)
{
    bool fcb = frame->control & GW_IEC_FCB;
    bool repeat = (frame->control & GW_IEC_FCV) && slave->last.length > 0 && fcb == slave->last.fcb;

    if (!repeat) {
        GwWriter kept = gw_writer(slave->last.bytes, sizeof slave->last.bytes);

        gw_iec_forget_sent(slave);
        write_answer(slave, frame, &kept);
        slave->last.length = kept.at;
        slave->last.fcb = fcb;
    }
    gw_write_bytes(out, slave->last.bytes, slave->last.length);
    if (!(frame->control & GW_IEC_FCV))
        slave->last.length = 0;
}

static bool is_counted(unsigned function)
{
    return function == SEND_CONFIRMED || function == REQUEST_CLASS_1 || function == REQUEST_CLASS_2;
}

bool gw_iec_slave_answer(GwIecSlave *slave, const GwIecFrame *frame, GwWriter *out)
{
    unsigned function = frame->control & GW_IEC_FUNCTION;
    bool broadcast = function == SEND_UNCONFIRMED &&
                     frame->address == gw_iec_all_ones(slave->settings.sizes.link);

    if (!(frame->control & GW_IEC_FROM_MASTER) ||
        !(broadcast || frame->address == slave->settings.link_address))
        return false;
    if (function == SEND_UNCONFIRMED)
        take_data(slave, frame);
    else if (is_counted(function) || ((frame->control & GW_IEC_FCV) && function > RESET_PROCESS))
        answer_counted(slave, frame, out);
    else
        write_answer(slave, frame, out);
    return true;
}
