library_sources += files('family.c')
