#include "editor/service/dummy.h"

#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/base/intern.h"
#include "editor/service/variable.h"
#include "editor/target/link/terminal.h"
#include "editor/target/plant-view.h"
#include "protocols/promos/qk.h"
#include "runtime/engine/image.h"
#include "runtime/host/stream.h"

#include <unistd.h>

/* What the manual gives of one firmware: the pointers 31xx and 00xx, and where they begin. */
enum { CONSTANT_POINTER = 0x31, FIRST_CONSTANT = 0x9540, FIRST_ANALOG = 0xD61A };

struct GwDummy {
    GwMemory *banks[UINT8_MAX + 1];
    GwLabels *labels;
    uint8_t unlabelled[GW_POINT_KIND_COUNT][GW_BASE_BLOCK_BYTES];
    GByteArray *keys;
    uint8_t address;
    const char *port;
    int keeper;
    GwStream *channel;
    GCancellable *ending;
    GThread *thread;
};

static uint8_t *bytes_at(GwDummy *dummy, unsigned bank, unsigned address, unsigned count)
{
    unsigned index = (address & UINT8_MAX) - 1;

    if (address >> 8 == CONSTANT_POINTER || address >> 8 == 0)
        address = (address >> 8 ? FIRST_CONSTANT : FIRST_ANALOG) +
                  index % (UINT8_MAX + 1) * GW_REAL3_BYTES;
    if (address < GW_BASE_RAM || address + count > GW_MEMORY_END)
        return NULL;
    if (!dummy->banks[bank])
        dummy->banks[bank] = gw_memory_new();
    return &dummy->banks[bank]->bytes[address - GW_BASE_RAM];
}

static uint8_t *labelled(GwDummy *dummy, const char *name, unsigned offset, unsigned count)
{
    const GwVariable *label = gw_labels_find(dummy->labels, name);

    return label ? bytes_at(dummy, GW_BASE_HOME_BANK, label->address + offset, count) : NULL;
}

/* A point's byte, its word with the low byte first, or its 3BF number. */
static uint8_t *bytes_of_point(GwDummy *dummy, GwBasePoint point)
{
    static const char *const arrays[] = {NULL, "ADRBIN", "ADROUT", "ADRAD", "CTCADR", "TABKON"};
    unsigned offset =
        point.kind <= GW_POINT_COMMAND ? (point.number - 1) / 8 : (point.number - 1) * 2;
    uint8_t *bytes = labelled(dummy, arrays[point.kind], offset, 2);

    if (point.kind != GW_POINT_CONSTANT)
        return bytes ? bytes : &dummy->unlabelled[point.kind][offset];
    bytes = bytes_at(dummy, GW_BASE_HOME_BANK,
                     bytes ? (unsigned)(bytes[0] | bytes[1] << 8)
                           : CONSTANT_POINTER << 8 | point.number,
                     GW_REAL3_BYTES);
    return bytes ? bytes : memset(dummy->unlabelled[point.kind], 0, GW_REAL3_BYTES);
}

static void serve_points(GwDummy *dummy, GwBaseMessage block, bool obey, GwWriter *body)
{
    uint8_t data[GW_BASE_COUNT_MAX] = {0};

    for (GwBasePoint point = {gw_base_kind(block.op), 1};
         point.number <= gw_point_count(point.kind); point.number++) {
        int place = gw_base_locate(&block, point);
        uint8_t *own = place >= 0 ? bytes_of_point(dummy, point) : NULL;

        if (!own)
            continue;
        if (point.kind == GW_POINT_ANALOG || point.kind == GW_POINT_COUNTER) {
            if (obey)
                own[0] = own[1] = 0;
            gw_base_put(point.kind, data, place, own[0] | own[1] << 8);
        } else {
            int bit = point.kind == GW_POINT_CONSTANT ? 0 : place % 8;

            if (obey)
                gw_base_put(point.kind, own, bit, gw_base_get(point.kind, block.data, place));
            gw_base_put(point.kind, data, place, gw_base_get(point.kind, own, bit));
        }
    }
    block.data = data;
    gw_base_write(body, &block, true);
}

static bool serve_base(GwDummy *dummy, GwBaseMessage request, GwWriter *body)
{
    static const char ok[] = "\r\nOK\r\n";
    bool obey = gw_base_changes_something(&request);

    for (unsigned i = 0; request.op == GW_BASE_ANALOGS && i < 2; i++) {
        const uint8_t *octets = labelled(dummy, i ? "POCOUT" : "POCBIN", 0, 1);

        if (octets && *octets)
            serve_points(dummy,
                         (GwBaseMessage){i ? GW_BASE_SET_COMMANDS : GW_BASE_INPUTS,
                                         gw_base_first_octets(*octets)},
                         false, body);
    }
    if (gw_base_kind(request.op)) {
        serve_points(dummy, request, obey, body);
        return true;
    }

    uint8_t *own = request.op == GW_BASE_MODEM
                       ? NULL
                       : bytes_at(dummy, request.page, request.address, request.count);

    if (own && obey)
        memcpy(own, request.data, request.count);
    request.count = own ? request.count : (uint8_t)strlen(ok);
    request.data = own ? own : (const uint8_t *)ok;
    gw_base_write(body, &request, true);
    return own || request.op == GW_BASE_MODEM;
}

/* The firmware's menus are unpublished, so the display only shows the latest keys. */
static void serve_keypad(GwDummy *dummy, const GwReader *keys, GwWriter *body)
{
    GwQkAnswer answer = {.lamps = GW_QK_RUN | GW_QK_LCD};

    g_byte_array_append(dummy->keys, keys->data + keys->at, (guint)gw_reader_left(keys));
    if (dummy->keys->len > GW_QK_COLUMNS)
        g_byte_array_remove_range(dummy->keys, 0, dummy->keys->len - GW_QK_COLUMNS);

    g_autofree char *names = gw_keys_format(dummy->keys);
    g_autofree char *text =
        g_strdup_printf("%-20sAddress %-12u%-20s%-20s", "Simulated PROMOS RT", dummy->address,
                        "Keys:", names + MAX(strlen(names), GW_QK_COLUMNS) - GW_QK_COLUMNS);

    memcpy(answer.video, text, sizeof answer.video);
    gw_qk_answer(body, &answer);
}

static void answer(GwDummy *dummy, const GwPromosFrame *frame)
{
    static const uint8_t refusal[] = {GW_PROMOS_ERROR, GW_PROMOS_ERROR_REQUEST};
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    GwWriter body = gw_writer((uint8_t[GW_PROMOS_BODY_MAX]){0}, GW_PROMOS_BODY_MAX);
    GwPromosFrame reply = gw_promos_reply(frame);
    GwBaseMessage request;
    GwReader keys;
    bool served = gw_qk_take_request(frame, &keys);

    if (frame->routing == GW_PROMOS_REPLY || frame->to != dummy->address ||
        frame->destination != frame->to)
        return;
    if (served)
        serve_keypad(dummy, &keys, &body);
    else
        served = gw_base_take_request(frame, &request) && serve_base(dummy, request, &body);
    reply.body = served ? body.data : refusal;
    reply.length = served ? body.at : sizeof refusal;
    gw_stream_write(dummy->channel, bytes, gw_promos_write(&reply, bytes), NULL);
}

static gpointer serve(gpointer data)
{
    GwDummy *dummy = data;
    GwDeframer deframer = {0};
    GPollFD waited[2] = {{dummy->channel->fd, G_IO_IN}};
    GwPromosFrame frame;

    g_cancellable_make_pollfd(dummy->ending, &waited[1]);
    for (gssize count = 0; count >= 0 && !g_cancellable_is_cancelled(dummy->ending);) {
        uint8_t bytes[GW_PROMOS_FRAME_MAX];
        gssize done = 0;

        g_poll(waited, G_N_ELEMENTS(waited), gw_deframer_is_waiting(&deframer) ? 300 : -1);
        count = waited[0].revents ? gw_stream_read(dummy->channel, bytes, sizeof bytes, NULL) : 0;
        do {
            done += (gssize)gw_deframer_feed(&deframer, bytes + done, MAX(count - done, 0));
            while (gw_deframer_next(&deframer, GW_DEFAULT_PREFIX, GW_DEFAULT_PREFIX, count == 0,
                                    &frame))
                answer(dummy, &frame);
        } while (done < count);
    }
    g_cancellable_release_fd(dummy->ending);
    return NULL;
}

GwDummy *gw_dummy_start(const GwMemory *memory, GwLabels *labels, const char *device, int baud,
                        int address, GError **error)
{
    g_autoptr(GwDummy) dummy = g_new(GwDummy, 1);

    *dummy = (GwDummy){.labels = labels ? gw_labels_ref(labels) : NULL,
                       .keys = g_byte_array_new(),
                       .address = (uint8_t)address,
                       .port = gw_intern(device),
                       .keeper = -1,
                       .ending = g_cancellable_new()};
    dummy->banks[GW_BASE_HOME_BANK] = g_memdup2(memory, sizeof *memory);

    int master = device ? -1 : gw_terminal_open(&dummy->port, &dummy->keeper, error);

    dummy->channel = device        ? gw_stream_open(device, baud, error)
                     : master >= 0 ? gw_stream_for_fd(master)
                                   : NULL;
    if (!dummy->channel)
        return NULL;
    dummy->thread = g_thread_new("simulated RT", serve, dummy);
    return g_steal_pointer(&dummy);
}

void gw_dummy_free(GwDummy *dummy)
{
    g_cancellable_cancel(dummy->ending);
    g_clear_pointer(&dummy->thread, g_thread_join);
    g_clear_pointer(&dummy->channel, gw_stream_free);
    g_clear_pointer(&dummy->labels, gw_labels_unref);
    if (dummy->keeper >= 0)
        close(dummy->keeper);
    for (unsigned bank = 0; bank < G_N_ELEMENTS(dummy->banks); bank++)
        g_free(dummy->banks[bank]);
    g_byte_array_unref(dummy->keys);
    g_object_unref(dummy->ending);
    g_free(dummy);
}

const char *gw_dummy_port(const GwDummy *dummy)
{
    return dummy->port;
}

void gw_practice_station(GwMemory **memory, GwLabels **labels)
{
    g_autoptr(GBytes) table = gw_resource("practice-rt.csv");
    g_autoptr(GArray) rows = gw_csv_parse(table, "", "name", NULL);
    int values = gw_csv_column(&g_array_index(rows, GwCsvRow, 0), "value");

    *labels = gw_labels_parse(table, ".csv", NULL);
    *memory = g_new0(GwMemory, 1);
    memset((*memory)->known, true, sizeof(*memory)->known);
    for (unsigned i = 1; i < rows->len; i++) {
        const GwCsvRow *row = &g_array_index(rows, GwCsvRow, i);
        const GwVariable *variable = gw_labels_find(*labels, row->cells[0]);

        gw_variable_parse(variable, row->cells[values],
                          &(*memory)->bytes[variable->address - GW_BASE_RAM], NULL);
    }
}
