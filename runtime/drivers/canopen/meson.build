driver_sources += files('blocks.c', 'canopen.c')
