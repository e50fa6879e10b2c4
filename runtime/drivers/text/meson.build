driver_sources += files('text.c')
