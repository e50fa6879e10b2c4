field_block_sources += files(
  'm-bus.c',
  'meter.c',
  'presets.c',
)
