cabinet_dep = declare_dependency(
  sources: files('cabinet.c'),
  include_directories: '.',
  dependencies: [fixture_dep, station_rig_dep],
)

foreach name : ['audit', 'backup', 'devices', 'site', 'tables', 'truth']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: cabinet_dep)
  test('commissioning-' + name, program, suite: 'commissioning', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
