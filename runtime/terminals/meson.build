runtime_sources += files(
  'binding.c',
  'inputs.c',
  'outputs.c',
  'site.c',
  'table.c',
  'taps.c',
)
