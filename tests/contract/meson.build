test(
  'terminals',
  executable('test-terminals', 'test-terminals.c', dependencies: station_rig_dep),
  suite: 'contract',
  kwargs: test_defaults,
)

contract_dep = declare_dependency(
  link_with: static_library(
    'contract',
    files('history.c', 'judge.c', 'programs.c', 'units.c', 'world.c'),
    dependencies: station_rig_dep,
  ),
  include_directories: '.',
  dependencies: station_rig_dep,
)
test(
  'histories',
  executable('test-histories', 'test-histories.c', dependencies: contract_dep),
  suite: 'contract',
  kwargs: test_defaults,
)
