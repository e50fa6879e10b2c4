#include "runtime/drivers/modbus/setup.h"

#include "runtime/drivers/modbus/coding.h"
#include "runtime/terminals/binding.h"

enum { SILENT_MS = 1000, CHECK_MS = 60000, HOUR_MS = 3600000, WIDEST = 4 };

typedef enum Step { READ, WRITE, WRITE_MULTIPLE, READ_BACK } Step;

typedef struct Register {
    GwSite site;
    double raw;
    Step step;
    bool is_unreadable;
    uint16_t words[WIDEST]; /* to write */
    gint64 due_ms;
    GwDeviceSetup outcome;
} Register;

extern const GwBus gw_modbus_bus;

void gw_modbus_setup_init(GwModbusSetup *setup)
{
    *setup = (GwModbusSetup){g_array_new(FALSE, FALSE, sizeof(Register))};
}

void gw_modbus_setup_clear(GwModbusSetup *setup)
{
    g_clear_pointer(&setup->registers, g_array_unref);
}

static Register *register_at(const GwModbusSetup *setup, guint index)
{
    return &g_array_index(setup->registers, Register, index);
}

/* A failure counts before what is pending, and that before what is done. */
static void report(const GwModbusSetup *setup, GwFieldPort *port, uint32_t unit)
{
    GwDeviceSetup worst = {GW_SETUP_NONE};

    for (guint i = 0; i < setup->registers->len && worst.state < GW_SETUP_REFUSED; i++) {
        const Register *each = register_at(setup, i);

        if (each->site.device == unit &&
            (each->outcome.state != GW_SETUP_DONE || worst.state == GW_SETUP_NONE))
            worst = each->outcome;
    }
    gw_port_report_setup(port, unit, worst);
}

static void follow_program(GwModbusSetup *setup, GwFieldPort *port, GwModbusMaster *master)
{
    const GwBus *const buses[] = {&gw_modbus_bus, NULL};
    const GwVisit *visit =
        setup->generation != gw_port_generation(port) ? gw_port_visit(port) : NULL;
    Register next = {.outcome.state = GW_SETUP_PENDING};

    if (!visit)
        return;
    setup->generation = gw_port_generation(port);
    if (setup->program == visit->generation) {
        gw_port_leave(port);
        return;
    }
    setup->program = visit->generation;
    for (guint i = 0; i < setup->registers->len; i++)
        gw_port_report_setup(port, register_at(setup, i)->site.device, (GwDeviceSetup){0});
    g_array_set_size(setup->registers, 0);
    for (GwReader list = gw_visit_feature(visit, GW_FEATURE_DEVICE_SETUP);
         gw_read_site_value(&list, buses, &next.site, &next.raw);) {
        if (next.site.bus && next.site.port == gw_port_settings(port)->number &&
            gw_modbus_master_can_reach(master, next.site.device)) {
            g_array_append_val(setup->registers, next);
            gw_port_report_setup(port, next.site.device, next.outcome);
        }
    }
    gw_port_leave(port);
    if (gw_modbus_has_transfer(master, GW_MODBUS_OF_SETUP))
        gw_modbus_master_withdraw(master);
}

static bool is_coil(const Register *each)
{
    return each->site.bank == GW_BANK_BITS_OUT;
}

static void settle(Register *each, GwSetupState state, uint8_t code, int again_ms)
{
    each->outcome = (GwDeviceSetup){state, each->site.index, code};
    each->step = READ;
    each->due_ms = gw_now_ms() + again_ms;
}

/* Works out what to write from what was read, of which it may change only a bit. Returns whether
 * that differs. */
static bool compose(Register *each, const uint16_t *read)
{
    GwModbusMessage message = {.function =
                                   is_coil(each) ? GW_MODBUS_READ_COILS : GW_MODBUS_READ_HOLDING,
                               .address = each->site.index};
    unsigned width = gw_site_width(&each->site);

    for (unsigned i = 0; i < width; i++)
        gw_modbus_set(&message, i, read[i]);
    gw_modbus_put_number(&message, &each->site, each->raw);
    for (unsigned i = 0; i < width; i++)
        each->words[i] = gw_modbus_get(&message, i);
    return memcmp(each->words, read, width * sizeof *read) != 0;
}

static void take_reading(Register *each, const GwModbusTransfer *transfer)
{
    each->is_unreadable = transfer->exception;
    if (each->is_unreadable && each->site.coding == GW_CODING_BIT)
        settle(each, GW_SETUP_REFUSED, transfer->exception, CHECK_MS);
    else if (!compose(each, transfer->words) && !each->is_unreadable)
        settle(each, GW_SETUP_DONE, 0, CHECK_MS);
    else if (each->step == READ)
        each->step = gw_site_width(&each->site) > 1 ? WRITE_MULTIPLE : WRITE;
    else
        settle(each, GW_SETUP_NOT_KEPT, 0, HOUR_MS);
}

/* A register that cannot be read is written blindly, and so seldom. */
static void take_outcome(Register *each, const GwModbusTransfer *transfer)
{
    if (transfer->phase == GW_JOB_FAILED && !transfer->exception)
        settle(each, GW_SETUP_PENDING, 0, each->step == READ ? SILENT_MS : CHECK_MS);
    else if (each->step == READ || each->step == READ_BACK)
        take_reading(each, transfer);
    else if (transfer->exception == GW_MODBUS_ILLEGAL_FUNCTION && each->step == WRITE)
        each->step = WRITE_MULTIPLE;
    else if (transfer->exception)
        settle(each, GW_SETUP_REFUSED, transfer->exception, CHECK_MS);
    else if (each->is_unreadable)
        settle(each, GW_SETUP_DONE, 0, HOUR_MS);
    else
        each->step = READ_BACK;
}

/* The project's order is kept, so a module has its fallback values before its watchdog. */
static guint find_due(const GwModbusSetup *setup)
{
    gint64 now_ms = gw_now_ms();
    guint index = 0;

    while (index < setup->registers->len && register_at(setup, index)->due_ms > now_ms)
        index++;
    return index;
}

bool gw_modbus_setup_tend(GwModbusSetup *setup, GwFieldPort *port, GwModbusMaster *master)
{
    follow_program(setup, port, master);
    if (gw_modbus_has_transfer(master, GW_MODBUS_OF_SETUP) &&
        master->transfer.phase != GW_JOB_POSTED) {
        Register *each = register_at(setup, setup->current);

        take_outcome(each, &master->transfer);
        report(setup, port, each->site.device);
        gw_modbus_master_withdraw(master);
    }
    return find_due(setup) < setup->registers->len;
}

void gw_modbus_setup_post(GwModbusSetup *setup, GwModbusMaster *master)
{
    static const uint8_t functions[][2] = {
        [READ] = {GW_MODBUS_READ_HOLDING, GW_MODBUS_READ_COILS},
        [WRITE] = {GW_MODBUS_WRITE_REGISTER, GW_MODBUS_WRITE_COIL},
        [WRITE_MULTIPLE] = {GW_MODBUS_WRITE_REGISTERS, GW_MODBUS_WRITE_COILS},
        [READ_BACK] = {GW_MODBUS_READ_HOLDING, GW_MODBUS_READ_COILS},
    };

    setup->current = find_due(setup);

    const Register *each = register_at(setup, setup->current);
    const GwModbusOrder order = {each->site.port, (int32_t)each->site.device,
                                 functions[each->step][is_coil(each)], each->site.index,
                                 (int32_t)gw_site_width(&each->site)};

    gw_modbus_master_post(master, &order, each->words);
    master->transfer.client = GW_MODBUS_OF_SETUP;
}

void gw_modbus_setup_doubt(GwModbusSetup *setup, GwFieldPort *port, uint8_t unit)
{
    for (guint i = 0; i < setup->registers->len; i++) {
        Register *each = register_at(setup, i);

        if (each->site.device == unit && each->outcome.state == GW_SETUP_DONE) {
            settle(each, GW_SETUP_PENDING, 0, 0);
            report(setup, port, unit);
        }
    }
}
