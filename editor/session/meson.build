session_sources = files(
  'object-tree.c',
  'preferences.c',
  'session.c',
  'stencils.c',
)

session_dep = declare_dependency(
  link_with: static_library('session', session_sources, dependencies: draw_dep),
  dependencies: draw_dep,
)
