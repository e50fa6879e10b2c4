ui_sources += files(
  'connect-dialog.c',
  'print-dialog.c',
  'signal-window.c',
  'stations-window.c',
  'transfer-dialog.c',
)
