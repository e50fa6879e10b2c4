ui_sources += files(
  'alarm-list.c',
  'chart-editor.c',
  'diagram-view.c',
  'display.c',
  'errand.c',
  'form-row.c',
  'form.c',
  'keypad.c',
  'listing-text.c',
  'live.c',
  'palette.c',
  'prompt.c',
  'shelf.c',
  'table.c',
  'tuned-list.c',
  'widgets.c',
)

foreach name : ['alarm-list', 'palette', 'prompt']
  ui_templates += templates_folder / 'widgets' / name + '.ui'
endforeach
