runtime_sources = files(
  'binding.c',
  'calls.c',
  'carry.c',
  'image.c',
  'item.c',
  'listing.c',
  'load.c',
  'operator/access.c',
  'operator/alarms.c',
  'operator/entry.c',
  'operator/label.c',
  'operator/logs.c',
  'operator/menu.c',
  'operator/page-block.c',
  'operator/page-screen.c',
  'operator/page-system.c',
  'operator/panel.c',
  'retain.c',
  'scan.c',
  'signals.c',
  'status.c',
  'wiring.c',
)

runtime_dep = declare_dependency(
  link_with: static_library('runtime', runtime_sources, dependencies: library_dep),
  include_directories: '.',
  dependencies: library_dep,
)

subdir('station')
subdir('ports/linux')
