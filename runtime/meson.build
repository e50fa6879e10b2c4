runtime_sources = files(
  'carry.c',
  'image.c',
  'item.c',
  'load.c',
  'retain.c',
  'scan.c',
  'signals.c',
  'status.c',
)

runtime_dep = declare_dependency(
  link_with: static_library('runtime', runtime_sources, dependencies: library_dep),
  include_directories: '.',
  dependencies: library_dep,
)

subdir('station')
subdir('ports/linux')
