# The editor's own panes, in the order of their tabs. Each is NAME.c and resources/ui/panes/NAME.ui.
own_panes = [
  'inspector',
  'problems-pane',
]

ui_panes = own_panes + ui_panes
foreach name : own_panes
  ui_sources += files(name + '.c')
  ui_templates += templates_folder / 'panes' / name + '.ui'
endforeach

ui_sources += files(
  'alarm-pane.c',
  'chart-pane.c',
  'compare-pane.c',
  'find-pane.c',
  'link-log.c',
  'listing-style.c',
  'listing-view.c',
  'object-browser.c',
  'palette.c',
  'pane.c',
  'panel-pane.c',
  'panes.c',
  'properties.c',
  'recipe-pane.c',
  'scenario-pane.c',
  'sheet-tabs.c',
  'signal-list.c',
  'station-bar.c',
  'trend-pane.c',
  'watch-list.c',
  'why-pane.c',
)
