ui_sources += files(
  'arrange.c',
  'drafts.c',
  'edit.c',
  'file.c',
  'import.c',
  'modes.c',
  'modules.c',
  'places.c',
  'tools.c',
  'window.c',
)

ui_templates += templates_folder / 'window.ui'
