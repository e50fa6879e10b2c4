/* Keeps the registers that the project names for a device, such as its watchdog, at their values.
 *
 * Such registers often lie in EEPROM. So each is read first, and written only if it differs. */
#pragma once

#include "runtime/drivers/driver.h"
#include "runtime/drivers/modbus/master.h"

typedef struct GwModbusSetup {
    GArray *registers;
    guint current;       /* whose transfer the master has, if it has one of these */
    unsigned generation; /* of the port, when the program was last looked at */
    uint32_t program;
} GwModbusSetup;

void gw_modbus_setup_init(GwModbusSetup *setup);
void gw_modbus_setup_clear(GwModbusSetup *setup);

/* Call it before every step. It follows the program, and takes back a transfer that has ended.
 * Returns whether it has another to post. */
bool gw_modbus_setup_tend(GwModbusSetup *setup, GwFieldPort *port, GwModbusMaster *master);
void gw_modbus_setup_post(GwModbusSetup *setup, GwModbusMaster *master);

/* The unit has been silent, and may come back with its settings lost. */
void gw_modbus_setup_doubt(GwModbusSetup *setup, GwFieldPort *port, uint8_t unit);
