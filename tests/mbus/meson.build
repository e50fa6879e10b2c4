test(
  'samples',
  find_program('/usr/bin/python3', required: false, disabler: true),
  args: [files('compare.py'), gwctl, meson.project_source_root() / '../shared/samples/mbus'],
  suite: 'mbus',
  kwargs: test_defaults,
)
