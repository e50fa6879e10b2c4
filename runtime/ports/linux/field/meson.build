field_sources = files(
  'drivers.c',
  'field.c',
  'file.c',
  'stream.c',
  'taps.c',
)
