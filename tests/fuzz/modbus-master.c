/* The target for the Modbus master's state machine. */
#include "fuzz.h"
#include "runtime/drivers/buses.h"
#include "runtime/drivers/modbus/master.h"

#include <math.h>

typedef struct ModbusLine {
    GwModbusMaster master;
    GwTap taps[7];
    uint64_t now_us;
} ModbusLine;

/* The first byte moves the time on and changes the outputs. The rest is heard as it is, and then as
 * the data or the exception of a reply that fits the request. */
static void use_piece(ModbusLine *line, const uint8_t *piece, size_t length)
{
    GwModbusMaster *master = &line->master;
    GwTap *tap = &line->taps[*piece % G_N_ELEMENTS(line->taps)];

    line->now_us += (uint64_t)*piece * *piece * 50;
    tap->urgent = tap->output && *piece & 1;
    if (tap->output)
        memcpy(&tap->raw, piece, MIN(length, sizeof tap->raw));
    if (master->transfer.phase != GW_JOB_POSTED)
        gw_modbus_master_post(master, &(GwModbusOrder){1, 1, 1 + *piece % 6, 0, 1 + *piece % 253},
                              (uint16_t[GW_MODBUS_JOB_WORDS]){0});
    for (unsigned i = 0; i < 4; i++) {
        GwModbusAction action = gw_modbus_master_step(master, line->taps, G_N_ELEMENTS(line->taps),
                                                      *piece / 64, line->now_us += 5000);
        GwModbusMessage reply = master->line.message;

        g_assert_cmpuint(action.length, <=, GW_MODBUS_FRAME_MAX);
        gw_modbus_master_hear(master, action.bytes, action.length, line->now_us);
        gw_modbus_master_hear(master, piece + 1, length - 1, line->now_us);
        reply.exception = length == 2 ? piece[1] : 0;
        if (!gw_modbus_is_write(reply.function))
            memcpy(reply.data, piece + 1, MIN(length - 1, sizeof reply.data));

        GwModbusFrame frame = gw_modbus_frame_reply(
            &reply, (GwModbusEnvelope){master->line.settings.tcp, master->line.transaction});
        gw_modbus_master_hear(master, frame.bytes, length > 1 ? frame.length : 0, line->now_us);
    }
    g_assert_true(tap->output || !tap->good || isfinite(tap->raw));
}

/* The framing goes by the input's length. */
void fuzz_modbus_master(GBytes *input)
{
    static const char *const channels[] = {
        "modbus 1/0 di 0",       "modbus 1/1 coil 0",         "modbus 1/1 ir 0 f32le",
        "modbus 1/1 ir 2 f64",   "modbus 1/1 hr 0 s64leswap", "modbus 1/1 hr 4 bit 15",
        "modbus 1/255 hr 65535",
    };
    g_autofree ModbusLine *line = g_new0(ModbusLine, 1);
    GwModbusSettings settings = gw_modbus_default_settings();

    settings.tcp = g_bytes_get_size(input) % 2;
    settings.echo = g_bytes_get_size(input) % 3 == 0;
    gw_modbus_master_init(&line->master, &settings);
    for (size_t i = 0; i < G_N_ELEMENTS(channels); i++) {
        GwTap *tap = &line->taps[i];

        g_assert_cmpint(gw_site_parse(gw_buses, channels[i], false, &tap->site), ==, GW_SITE_OK);
        tap->output = tap->site.bank == GW_BANK_BITS_OUT || tap->site.bank == GW_BANK_WORDS_OUT;
    }

    GwReader reader = fuzz_reader(input);
    size_t length;
    for (uint8_t *piece; (piece = fuzz_take(&reader, UINT8_MAX, &length)); g_free(piece))
        use_piece(line, piece, length);
}
