driver_sources += files('promos.c')
