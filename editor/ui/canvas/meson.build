ui_sources += files(
  'activate.c',
  'canvas.c',
  'cursor.c',
  'input.c',
)
