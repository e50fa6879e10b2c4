test(
  'bindings',
  executable('test-bindings', 'test-bindings.c', dependencies: fixture_dep),
  suite: 'field',
  depends: gwctl,
  kwargs: test_defaults,
)

test(
  'ports',
  executable('test-ports', 'test-ports.c', dependencies: station_rig_dep),
  suite: 'field',
  depends: [gwctl, gwstation],
  kwargs: test_defaults,
)

test(
  'gpio',
  executable(
    'test-gpio',
    'test-gpio.c',
    '../../runtime/drivers/gpio/bus.c',
    '../../runtime/drivers/gpio/gpio.c',
    link_args: '-Wl,--wrap=ioctl',
    dependencies: [hosted_dep, runtime_dep],
  ),
  suite: 'field',
  kwargs: test_defaults,
)

test(
  'reading',
  executable(
    'test-reading',
    'test-reading.c',
    '../../runtime/drivers/file/reading.c',
    dependencies: [hosted_dep, runtime_dep],
  ),
  suite: 'field',
  kwargs: test_defaults,
)

wrapped = []
foreach name : [
  'ioctl',
  'sp_close',
  'sp_flush',
  'sp_free_port',
  'sp_get_port_by_name',
  'sp_get_port_handle',
  'sp_open',
  'sp_set_baudrate',
  'sp_set_bits',
  'sp_set_flowcontrol',
  'sp_set_parity',
  'sp_set_stopbits',
  'tcsetattr',
]
  wrapped += '-Wl,--wrap=' + name
endforeach
test(
  'serial',
  executable('test-serial', 'test-serial.c', link_args: wrapped, dependencies: host_dep),
  suite: 'field',
  kwargs: test_defaults,
)

# The classes of contract.py, the drivers that they need besides `file`, and whether quirks.py has
# one too.
shim = shared_module(
  'shim',
  'shim.c',
  c_args: '-D_GNU_SOURCE',
  override_options: ['b_sanitize=none', 'b_coverage=false'],
)
field_python = find_program('/usr/bin/python3', required: false, disabler: true)
foreach plant : [
  ['Canopen', 'canopen', true],
  ['CanopenBlocks', 'canopen', true],
  ['Epsnet', 'epsnet', true],
  ['File', 'file', true],
  ['Gpio', 'gpio', false],
  ['Mbus', 'mbus', true],
  ['Modbus', 'modbus', false],
]
  scripts = plant[2] ? ['contract', 'quirks'] : ['contract']
  foreach script : plant[1] in chosen['drivers'] ? scripts : []
    test(
      script + '-' + plant[0].to_lower(),
      field_python,
      args: ['-B', files(script + '.py'), plant[0]],
      suite: 'field',
      depends: [gwctl, gwstation, shim],
      kwargs: test_defaults + {'protocol': 'exitcode'},
    )
  endforeach
endforeach
