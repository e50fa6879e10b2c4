driver_sources += files('epsnet.c', 'links.c')
