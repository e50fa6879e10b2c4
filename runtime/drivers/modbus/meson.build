driver_sources += files('exchange.c', 'jobs.c', 'modbus.c')
