target_sources = files(
  'client.c',
  'decode.c',
  'dial.c',
  'differ.c',
  'download.c',
  'exchange.c',
  'foreign.c',
  'inspect.c',
  'link.c',
  'local-station.c',
  'machine.c',
  'package.c',
  'plant-fetch.c',
  'plant-view.c',
  'poller.c',
  'preview.c',
  'recipe.c',
  'remote.c',
  'scenario.c',
  'simulator.c',
  'station-list.c',
  'stimulus.c',
  'target.c',
  'terminal.c',
  'timeline.c',
  'transport.c',
)
target_needs = [compiler_dep, channel_dep, cc.find_library('util', required: false)]

target_dep = declare_dependency(
  link_with: static_library('target', target_sources, dependencies: target_needs),
  dependencies: target_needs,
)
