field_block_sources += files(
  'family.c',
  'link.c',
  'modules.c',
  'promos.c',
  'pwpb.c',
)
