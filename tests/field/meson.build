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
