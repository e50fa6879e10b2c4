# Apart from library_sources, since the firmware has no drivers.
modem_library_sources = files(
  'autograf-modem.c',
  'dialler.c',
  'family.c',
  'gsm.c',
  'printer.c',
  'serial-comm.c',
  'sms.c',
  'template.c',
)
