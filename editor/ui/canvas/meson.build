ui_sources += files(
  'actions.c',
  'activate.c',
  'canvas.c',
  'cursor.c',
  'input.c',
)

ui_templates += templates_folder / 'menus.ui'
