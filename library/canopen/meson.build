# Not in library_sources, since the firmware has no drivers.
library_dep = declare_dependency(
  link_with: static_library(
    'canopen-blocks',
    files('analogue.c', 'bus.c', 'digital.c', 'family.c', 'sdo.c'),
    dependencies: library_dep,
  ),
  dependencies: library_dep,
)
