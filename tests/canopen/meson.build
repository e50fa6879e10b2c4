test(
  'canopen-codec',
  executable('test-codec', 'test-codec.c', dependencies: [hosted_dep, protocols_dep]),
  suite: 'canopen',
  kwargs: test_defaults,
)
test(
  'canopen-master',
  executable('test-master', 'test-master.c', dependencies: station_rig_dep),
  suite: 'canopen',
  depends: [gwctl, gwstation],
  kwargs: test_defaults,
)
test(
  'canopen-blocks',
  executable('test-blocks', 'test-blocks.c', dependencies: station_rig_dep),
  suite: 'canopen',
  kwargs: test_defaults,
)
