field_block_sources += files(
  'dialler.c',
  'family.c',
  'gsm.c',
  'printer.c',
  'serial-comm.c',
  'sms.c',
  'template.c',
)
