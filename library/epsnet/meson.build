# Not among library_sources, from which the firmware is built.
epsnet_blocks = files(
  'family.c',
  'link.c',
  'modules.c',
  'promos.c',
  'pwpb.c',
)

library_dep = declare_dependency(
  link_with: static_library('epsnet-blocks', epsnet_blocks, dependencies: library_dep),
  dependencies: library_dep,
)
