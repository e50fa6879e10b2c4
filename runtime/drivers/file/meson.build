driver_sources += files('file.c')
