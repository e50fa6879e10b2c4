driver_sources += files('epsnet.c', 'line.c', 'links.c')
