driver_sources += files('access.c', 'pcd.c', 'sbus.c')
