library_sources = files('library.c', 'pins.c', 'value.c')
# These are left out of the firmware, which has no drivers.
field_block_sources = []
subdir('common')
subdir('autograf')
subdir('gate')
subdir('iec')
subdir('pl2')
subdir('plant')
subdir('saia')

library_dep = declare_dependency(
  link_with: static_library('library', library_sources, field_block_sources, dependencies: [protocols_dep, libm]),
  dependencies: [protocols_dep, libm],
)
