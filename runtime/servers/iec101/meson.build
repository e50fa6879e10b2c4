server_sources += files('iec101.c', 'plant.c')
