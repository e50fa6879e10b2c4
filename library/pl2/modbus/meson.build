field_block_sources += files('cyclic.c', 'family.c')
