foreach name : [
  'base',
  'commands',
  'labels',
  'links',
  'mimics',
  'recorder',
  'transfers',
]
  program = executable('test-rt-' + name, 'test-' + name + '.c', dependencies: [fixture_dep, station_rig_dep])
  test('rt-' + name, program, suite: 'service', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
