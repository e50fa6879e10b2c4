field_block_sources += files(
  'cyclic.c',
  'family.c',
  'job.c',
  'rs-mode.c',
  'rs.c',
)
