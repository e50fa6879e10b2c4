server_sources += files('listener.c')
