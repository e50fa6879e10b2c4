field_block_sources += files('central.c', 'family.c', 'slots.c')
