subdir('assembler')
language_draw_sources += files('chart.c', 'debugger.c')
language_import_sources += files('importer.c')
language_print_sources += files('printer.c')
