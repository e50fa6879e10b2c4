ui_sources += files(
  'backup-page.c',
  'console-page.c',
  'grid-page.c',
  'keypad-page.c',
  'memory-page.c',
  'points-page.c',
  'service-window.c',
)
