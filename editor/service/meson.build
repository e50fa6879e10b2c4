service_sources = files(
  'compare.c',
  'console.c',
  'dummy.c',
  'grids.c',
  'labels-asm.c',
  'labels.c',
  'memory.c',
  'points.c',
  'rt.c',
  'search.c',
  'variable.c',
)

service_dep = declare_dependency(
  link_with: static_library('service', service_sources, dependencies: target_dep),
  dependencies: target_dep,
)
