ui_sources += files('history-plot.c', 'operator-window.c', 'supervision-window.c')
