draw_sources = files(
  'board.c',
  'commands.c',
  'figure.c',
  'hit.c',
  'layout.c',
  'nets.c',
  'overlay.c',
  'painter.c',
  'paper.c',
  'pen.c',
  'router.c',
  'scene.c',
  'tool-band.c',
  'tool-move.c',
  'tool-segment.c',
  'tool-wire.c',
)
draw_needs = [target_dep, dependency('pangocairo')]

draw_dep = declare_dependency(
  link_with: static_library('draw', draw_sources, dependencies: draw_needs),
  dependencies: draw_needs,
)
