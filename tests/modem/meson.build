test(
  'modem-codec',
  executable('test-modem-codec', 'test-codec.c', dependencies: [hosted_dep, protocols_dep]),
  suite: 'modem',
  kwargs: test_defaults,
)

foreach name : ['calls', 'sms', 'text']
  program = executable('test-modem-' + name, 'test-' + name + '.c', 'peer.c', dependencies: station_rig_dep)
  test('modem-' + name, program, suite: 'modem', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
