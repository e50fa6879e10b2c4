field_sources = files(
  'canopen-blocks.c',
  'canopen.c',
  'drivers.c',
  'field.c',
  'file.c',
  'gpio.c',
  'modbus-jobs.c',
  'modbus-line.c',
  'modbus.c',
  'mbus.c',
  'stream.c',
  'taps.c',
)
