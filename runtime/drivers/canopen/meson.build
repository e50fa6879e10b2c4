driver_sources += files('adapter.c', 'blocks.c', 'canopen.c', 'channels.c')
