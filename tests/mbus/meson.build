test(
  'samples',
  find_program('/usr/bin/python3', required: false, disabler: true),
  args: [files('compare.py'), gwctl, meson.project_source_root() / '../shared/samples/mbus'],
  suite: 'mbus',
  kwargs: test_defaults,
)

test(
  'codec',
  executable('test-codec', 'test-codec.c', dependencies: [hosted_dep, protocols_dep, hex_dep]),
  suite: 'mbus',
  kwargs: test_defaults,
)

test(
  'station',
  executable('test-station', 'test-station.c', 'meters.c', dependencies: station_rig_dep),
  suite: 'mbus',
  depends: [gwctl, gwstation],
  kwargs: test_defaults,
)
