library_sources = files('calendar.c', 'library.c', 'pins.c', 'value.c')
subdir('autograf')
subdir('gate')
subdir('modbus')
subdir('panel')
subdir('pl2')
subdir('plant')

library_dep = declare_dependency(
  link_with: static_library('library', library_sources, modbus_block_sources, dependencies: [protocols_dep, libm]),
  include_directories: '.',
  dependencies: [protocols_dep, libm],
)
