ui_sources = files('main.c')
subdir('widgets')
subdir('canvas')
subdir('panes')
subdir('dialogs')
subdir('service')
subdir('supervision')
subdir('window')

ui_needs = [session_dep, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2'), dependency('gtksourceview-5')]
