library_sources = files('calendar.c', 'library.c', 'pins.c', 'value.c')
subdir('autograf')
subdir('gate')
subdir('iec')
subdir('panel')
subdir('pl2')
subdir('plant')
subdir('saia')

# These are left out of the firmware, which has no drivers.
field_block_sources = []
subdir('canopen')
subdir('epsnet')
subdir('iec101')
subdir('mbus')
subdir('modbus')
subdir('modem')
subdir('terminals')

library_dep = declare_dependency(
  link_with: static_library('library', library_sources, field_block_sources, dependencies: [protocols_dep, libm]),
  include_directories: '.',
  dependencies: [protocols_dep, libm],
)
