driver_sources += files('pcd.c', 'sbus.c')
