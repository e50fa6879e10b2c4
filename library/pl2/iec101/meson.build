field_block_sources += files(
  'family.c',
  'iec870.c',
  'inputs.c',
  'outputs.c',
)
