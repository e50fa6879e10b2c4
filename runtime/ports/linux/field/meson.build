field_sources = files(
  'drivers.c',
  'field.c',
  'file.c',
  'gpio.c',
  'stream.c',
  'taps.c',
)
