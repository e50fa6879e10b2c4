driver_sources += files('gpio.c')
