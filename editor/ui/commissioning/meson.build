ui_sources += files('templates.c')

foreach name : ['audit-page', 'channel-page', 'commissioning-window', 'line-page']
  ui_sources += files(name + '.c')
  ui_templates += templates_folder / 'commissioning' / name + '.ui'
endforeach
ui_sources += files('channel-actions.c')
