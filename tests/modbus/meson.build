modbus_bench = files('bench.c')

foreach name : ['blocks', 'codec', 'master', 'slave']
  program = executable('test-modbus-' + name, 'test-' + name + '.c', modbus_bench, dependencies: station_rig_dep)
  test('modbus-' + name, program, suite: 'modbus', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach

modbus_field = static_library('modbus-field', 'field.c', dependencies: linux_port_dep)

foreach name : ['machine', 'mishaps']
  program = executable('test-modbus-' + name, 'test-' + name + '.c', link_with: modbus_field, dependencies: linux_port_dep)
  test('modbus-' + name, program, suite: 'modbus', kwargs: test_defaults)
endforeach
