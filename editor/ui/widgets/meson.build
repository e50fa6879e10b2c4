ui_sources += files(
  'display.c',
  'form-row.c',
  'form.c',
  'keypad.c',
  'prompt.c',
  'table.c',
  'widgets.c',
)

ui_templates += templates_folder / 'widgets/prompt.ui'
