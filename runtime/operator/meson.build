runtime_sources += files(
  'access.c',
  'alarms.c',
  'calls.c',
  'entry.c',
  'label.c',
  'logs.c',
  'menu.c',
  'page-block.c',
  'page-screen.c',
  'page-system.c',
  'panel.c',
  'station-view.c',
)
