draw_sources = files(
  'arrange.c',
  'board.c',
  'commands.c',
  'drop.c',
  'figure.c',
  'hit.c',
  'instrument.c',
  'language.c',
  'layout.c',
  'marks.c',
  'mimic.c',
  'nets.c',
  'overlay.c',
  'painter.c',
  'paper.c',
  'pen.c',
  'picture.c',
  'plot.c',
  'router.c',
  'scene.c',
  'stops.c',
  'tools/band.c',
  'tools/move.c',
  'tools/resize.c',
  'tools/segment.c',
  'tools/wire.c',
) + language_draw_sources
draw_needs = [debug_dep, dependency('pangocairo'), dependency('librsvg-2.0', version: '>= 2.52')]

draw_dep = declare_dependency(
  link_with: static_library('draw', draw_sources, dependencies: draw_needs),
  dependencies: draw_needs,
)
