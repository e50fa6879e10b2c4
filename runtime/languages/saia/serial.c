/* The instructions on the serial channels, and the machine's side of each channel. */
#include "runtime/languages/saia/machine.h"

#include "protocols/crc32.h"

/* Bits of the diagnostic register. They stay until the program clears them. */
enum { OVERRUN = 1 << 4, REFUSED = 1 << 20, SILENT = 1 << 21, RECEIVER = 0xFFFF };

/* A channel that no driver has taken up by then, as in simulation, sends into the void. */
enum { PATIENCE_MS = 1000 };

static void note(GwPcd *pcd, const GwPcdChannel *channel, uint32_t bits)
{
    GwCode diagnosis = channel->settings.diagnosis;

    gw_pcd_put(pcd, diagnosis, gw_pcd_get(pcd, diagnosis) | bits);
}

static void show_flags(GwPcd *pcd, const GwPcdChannel *channel)
{
    const GwPcdSettings *settings = &channel->settings;
    uint32_t diagnosis = gw_pcd_get(pcd, settings->diagnosis);
    const bool flags[] = {
        [GW_PCD_RBSY] = channel->received.count > 0,
        [GW_PCD_RFUL] = channel->received.count >= settings->receive_full,
        [GW_PCD_RDIA] = diagnosis & RECEIVER,
        [GW_PCD_TBSY] = channel->to_send.count > 0 ||
                        (settings->mode == GW_PCD_MASTER && channel->job != GW_JOB_NONE),
        [GW_PCD_TFUL] = channel->to_send.count >= settings->transmit_full,
        [GW_PCD_TDIA] = diagnosis & ~(uint32_t)RECEIVER,
        [GW_PCD_XBSY] = channel->sends_text,
    };

    for (unsigned i = 0; i < GW_COUNT(flags); i++)
        gw_pcd_put(pcd, gw_code_plus(settings->flags, i), flags[i]);
}

static void feed_text(const GwPcd *pcd, GwPcdChannel *channel)
{
    GwReader text = {0};

    if (!channel->sends_text)
        return;
    gw_pcd_read_data(pcd, (GwCode){.medium = GW_MEDIUM_TEXT, .number = channel->text}, &text);
    while (channel->text_at < text.length &&
           gw_ring_push(&channel->to_send, text.data[channel->text_at]))
        channel->text_at++;
    channel->sends_text = channel->text_at < text.length || channel->to_send.count > 0;
}

static void conclude(GwPcd *pcd, GwPcdChannel *channel)
{
    bool failed = channel->job == GW_JOB_FAILED || gw_sbus_is_refusal(&channel->reply);
    GwSbusTransfer transfer;

    if (failed) {
        note(pcd, channel, channel->job == GW_JOB_FAILED ? SILENT : REFUSED);
    } else if (gw_sbus_take_transfer(&channel->request, &transfer) && !transfer.write) {
        memcpy(transfer.data, channel->reply.body, sizeof transfer.data);
        for (unsigned i = 0; i < transfer.count; i++)
            gw_pcd_put(pcd, gw_code_plus(channel->destination, i), gw_sbus_get(&transfer, i));
    }
    gw_pcd_put(pcd, gw_code_plus(channel->settings.flags, GW_PCD_NEXE), failed);
    channel->job = GW_JOB_NONE;
}

void gw_pcd_tend_channel(GwPcd *pcd, GwPcdChannel *channel)
{
    const GwPcdSettings *settings = &channel->settings;

    if (settings->mode == GW_PCD_OFF)
        return;
    if (channel->age_ms < PATIENCE_MS) {
        channel->age_ms += pcd->block->scan->period;
    } else if (!channel->attended) {
        channel->to_send.count = 0;
        channel->job = channel->job == GW_JOB_ASKED ? GW_JOB_FAILED : channel->job;
    }
    if (settings->mode == GW_PCD_MASTER && channel->job > GW_JOB_ASKED)
        conclude(pcd, channel);
    if (settings->mode == GW_PCD_SLAVE && channel->job == GW_JOB_ASKED) {
        channel->reply = gw_pcd_serve(pcd, channel,
                                      settings->station.medium == GW_MEDIUM_R
                                          ? (uint8_t)gw_pcd_get(pcd, settings->station)
                                          : channel->address);
        channel->job = GW_JOB_ANSWERED;
    }
    note(pcd, channel, channel->overrun ? OVERRUN : 0);
    channel->overrun = false;
    feed_text(pcd, channel);
    show_flags(pcd, channel);
}

/* The same settings again change nothing, so that a SASI in a COB does no harm. */
void gw_il_assign(GwPcd *pcd)
{
    GwPcdChannel *channel = &pcd->state->channels[gw_operand(pcd, 0)];
    GwPcdSettings settings;
    GwReader text;

    if (!gw_pcd_read_data(pcd, pcd->operands[1], &text) ||
        !gw_pcd_settings_parse(text, &settings, &(GwTextProblem){0})) {
        gw_pcd_fail(pcd);
        return;
    }

    uint32_t definition = gw_crc32(1, text.data, text.length);
    pcd->thread->error = false;
    pcd->budget -= (int32_t)text.length;
    if (definition != channel->definition) {
        uint32_t jobs = channel->jobs;

        memset(channel, 0, sizeof *channel);
        channel->settings = settings;
        channel->definition = definition;
        channel->jobs = jobs + 1;
        channel->lines_out = GW_PCD_RTS | GW_PCD_DTR;
    }
}

/* NULL, with the error flag, unless it is in that mode. */
static GwPcdChannel *channel_in(GwPcd *pcd, GwPcdMode mode)
{
    GwPcdChannel *channel = &pcd->state->channels[gw_operand(pcd, 0)];

    pcd->thread->error = false;
    return channel->settings.mode == mode || gw_pcd_fail(pcd) ? channel : NULL;
}

void gw_il_receive(GwPcd *pcd)
{
    GwPcdChannel *channel = channel_in(pcd, GW_PCD_CHARACTERS);

    if (channel && (channel->received.count > 0 || gw_pcd_fail(pcd))) {
        gw_pcd_put(pcd, pcd->operands[1], gw_ring_pop(&channel->received));
        show_flags(pcd, channel);
    }
}

void gw_il_transmit(GwPcd *pcd)
{
    GwPcdChannel *channel = channel_in(pcd, GW_PCD_CHARACTERS);
    bool is_text = pcd->code.opcode == GW_IL_STXT;

    if (!channel)
        return;
    if (channel->sends_text ||
        !(is_text ? gw_pcd_read_data(pcd, pcd->operands[1], &(GwReader){0})
                  : gw_ring_push(&channel->to_send, (uint8_t)gw_operand(pcd, 1)))) {
        gw_pcd_fail(pcd);
        return;
    }
    channel->sends_text = is_text;
    channel->text = pcd->operands[1].number;
    channel->text_at = 0;
    feed_text(pcd, channel);
    show_flags(pcd, channel);
}

void gw_il_exchange(GwPcd *pcd)
{
    GwPcdChannel *channel = channel_in(pcd, GW_PCD_MASTER);
    bool writes = pcd->code.opcode == GW_IL_STXM;
    GwCode local = pcd->operands[writes ? 2 : 3];
    GwCode remote = pcd->operands[writes ? 3 : 2];
    GwSbusTransfer transfer = {remote.medium, writes, (uint8_t)gw_operand(pcd, 1), remote.number};

    if (!channel || !gw_pcd_spans(pcd, local, transfer.count))
        return;

    uint32_t station = gw_pcd_get(pcd, channel->settings.station);
    if (channel->job != GW_JOB_NONE || station > GW_SBUS_BROADCAST - (unsigned)!writes ||
        transfer.count > gw_sbus_most(remote.medium) ||
        gw_medium_is_bit(local.medium) != gw_medium_is_bit(remote.medium) ||
        pcd->operands[3].medium == GW_MEDIUM_I) {
        gw_pcd_fail(pcd);
        return;
    }
    for (unsigned i = 0; writes && i < transfer.count; i++)
        gw_sbus_put(&transfer, i, gw_pcd_get(pcd, gw_code_plus(local, i)));
    channel->request = gw_sbus_request((uint8_t)station, &transfer);
    channel->destination = local;
    channel->job = GW_JOB_ASKED;
    channel->jobs++;
    show_flags(pcd, channel);
}

void gw_il_control_line(GwPcd *pcd)
{
    GwPcdChannel *channel = &pcd->state->channels[gw_operand(pcd, 0)];

    if (pcd->code.opcode == GW_IL_SICL)
        pcd->thread->accu = gw_bit(&channel->lines_in, gw_operand(pcd, 1));
    else
        gw_set_bit(&channel->lines_out, gw_operand(pcd, 1), pcd->thread->accu);
}
