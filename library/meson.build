library_sources = files('calendar.c', 'library.c', 'pins.c', 'value.c')
subdir('autograf')
subdir('gate')
subdir('modbus')
subdir('mbus')
subdir('modem')
subdir('panel')
subdir('pl2')
subdir('plant')
subdir('iec101')

library_dep = declare_dependency(
  link_with: static_library('library', library_sources, modbus_block_sources, dependencies: [protocols_dep, libm]),
  link_with: static_library('library', library_sources, mbus_block_sources, dependencies: [protocols_dep, libm]),
  link_with: static_library('library', library_sources, iec101_block_sources, dependencies: [protocols_dep, libm]),
  link_with: static_library('library', library_sources, modem_library_sources, dependencies: [protocols_dep, libm]),
  include_directories: '.',
  dependencies: [protocols_dep, libm],
)
subdir('canopen')
subdir('epsnet')
