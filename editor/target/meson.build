target_sources = files(
  'machine.c',
  'scenario.c',
  'simulator.c',
  'stimulus.c',
  'target.c',
)
target_needs = [compiler_dep]

target_dep = declare_dependency(
  link_with: static_library('target', target_sources, dependencies: target_needs),
  dependencies: target_needs,
)
