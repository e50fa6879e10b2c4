runtime_sources += files(
  'binding.c',
  'device-blocks.c',
  'inputs.c',
  'outputs.c',
  'site.c',
  'table.c',
  'taps.c',
  'test.c',
)
