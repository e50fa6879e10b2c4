runtime_sources += files(
  'calls.c',
  'carry.c',
  'image.c',
  'item.c',
  'load.c',
  'retain.c',
  'scan.c',
  'signals.c',
  'status.c',
  'wiring.c',
)
