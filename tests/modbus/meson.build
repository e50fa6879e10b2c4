modbus_bench = files('bench.c')

foreach name : ['blocks', 'codec', 'master', 'slave']
  program = executable('test-modbus-' + name, 'test-' + name + '.c', modbus_bench, dependencies: station_rig_dep)
  test('modbus-' + name, program, suite: 'modbus', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
