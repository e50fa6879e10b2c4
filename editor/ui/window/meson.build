ui_sources += files(
  'arrange.c',
  'drafts.c',
  'edit.c',
  'file.c',
  'import.c',
  'inquire.c',
  'mode-bar.c',
  'modes.c',
  'modules.c',
  'sheet-tabs.c',
  'tools.c',
  'window.c',
)
