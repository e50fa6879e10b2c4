library_sources += files(
  'arithmetic.c',
  'conversion.c',
  'counters.c',
  'family.c',
  'logic.c',
  'selection.c',
  'timers.c',
)
