ui_sources += files(
  'backup-page.c',
  'console-page.c',
  'grid-page.c',
  'keypad-page.c',
  'memory-page.c',
  'page.c',
  'points-page.c',
  'service-window.c',
)

foreach name : [
  'backup-page',
  'console-page',
  'grid-page',
  'keypad-page',
  'memory-page',
  'points-page',
  'service-window',
]
  ui_templates += templates_folder / 'service' / name + '.ui'
endforeach
