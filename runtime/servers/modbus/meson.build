server_sources += files('registers.c')
