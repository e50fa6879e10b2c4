foreach name : ['slave', 'station']
  program = executable(
    'test-iec101-' + name,
    'test-' + name + '.c',
    'master.c',
    dependencies: name == 'station' ? station_rig_dep : [hosted_dep, protocols_dep],
  )
  test('iec101-' + name, program, suite: 'iec101', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
