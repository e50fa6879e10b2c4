library_sources += files(
  'calendar.c',
  'panel/alarm.c',
  'panel/decimal.c',
  'panel/format.c',
  'panel/row.c',
)
field_block_sources += files('modbus/job.c')
