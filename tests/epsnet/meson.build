foreach name : [
  'frames',
  'modules',
  'promos',
  'stations',
]
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: station_rig_dep)
  test(name, program, suite: 'epsnet', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
