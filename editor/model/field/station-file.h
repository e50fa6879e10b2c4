/* What a project asks of its station's configuration. */
#pragma once

#include "editor/model/field/devices.h"

/* An array of GwBusPort, by number: those that the project lists, and those that only its channels
 * and devices name, which have no uid. */
GArray *gw_project_needed_ports(const GwProject *project);

/* "modbus:/dev/ttyUSB0,baud=19200"; interned. */
const char *gw_port_text(const GwBusPort *port);

/* The text of a configuration file for gwstation. It fails for a port whose device is not given. */
char *gw_station_file_new(const GwProject *project, GError **error);
