driver_sources += files('file.c', 'reading.c')
