runtime_sources = []
subdir('engine')
subdir('languages')
subdir('operator')
subdir('terminals')

runtime_dep = declare_dependency(
  link_with: static_library('runtime', runtime_sources, dependencies: library_dep),
  dependencies: library_dep,
)

subdir('station')
subdir('host')
subdir('drivers')
subdir('servers')
subdir('ports/linux')
