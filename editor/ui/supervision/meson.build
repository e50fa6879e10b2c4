ui_sources += files(
  'history-plot.c',
  'mimic.c',
  'operator-window.c',
  'supervision-window.c',
)

foreach name : [
  'history-plot',
  'operator-window',
  'supervision-window',
]
  ui_templates += templates_folder / 'supervision' / name + '.ui'
endforeach
