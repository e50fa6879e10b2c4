/* Every kind of port. */
#include "runtime/drivers/driver.h"

extern const GwDriver gw_canopen_driver;
extern const GwDriver gw_epsnet_driver;
extern const GwDriver gw_file_driver;
extern const GwDriver gw_gpio_driver;
extern const GwDriver gw_iec101_driver;
extern const GwDriver gw_mbus_driver;
extern const GwDriver gw_modbus_driver;
extern const GwDriver gw_modem_driver;
extern const GwDriver gw_pcd_driver;
extern const GwDriver gw_promos_driver;
extern const GwDriver gw_text_driver;

const GwDriver *const gw_drivers[] = {
    &gw_canopen_driver, &gw_epsnet_driver, &gw_file_driver,   &gw_gpio_driver,
    &gw_iec101_driver,  &gw_mbus_driver,   &gw_modbus_driver, &gw_modem_driver,
    &gw_pcd_driver,     &gw_promos_driver, &gw_text_driver,   NULL,
};
