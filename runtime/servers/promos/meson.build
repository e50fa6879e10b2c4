server_sources += files('promos.c')
