driver_sources += files('mbus.c')
