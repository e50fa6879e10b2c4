server_sources += files('modbus.c', 'registers.c')
