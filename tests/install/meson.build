foreach name : ['install', 'numbers', 'released']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [fixture_dep, station_rig_dep])
  test(name, program, suite: 'install', depends: [gatewright, gwctl, gwstation, translations], kwargs: test_defaults)
endforeach
