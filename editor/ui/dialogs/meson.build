ui_sources += files(
  'backup-dialog.c',
  'connect-dialog.c',
  'print-dialog.c',
  'signal-window.c',
  'stations-window.c',
  'transfer-dialog.c',
)

foreach name : [
  'backup-dialog',
  'connect-dialog',
  'print-dialog',
  'signal-window',
  'stations-window',
  'transfer-dialog',
]
  ui_templates += templates_folder / 'dialogs' / name + '.ui'
endforeach
