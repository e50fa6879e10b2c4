test(
  'terminals',
  executable('test-terminals', 'test-terminals.c', dependencies: station_rig_dep),
  suite: 'contract',
  kwargs: test_defaults,
)
