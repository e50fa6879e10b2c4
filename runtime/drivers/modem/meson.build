driver_sources += files(
  'blocks.c',
  'calls.c',
  'mail.c',
  'modem.c',
)
