field_block_sources += files(
  'analogue.c',
  'bus.c',
  'digital.c',
  'family.c',
  'sdo.c',
)
