imported_dep = declare_dependency(
  link_with: static_library('imported', 'imported.c', dependencies: fixture_dep),
  include_directories: '.',
  dependencies: fixture_dep,
)

foreach name : [
  'assembler',
  'gates',
  'instructions',
  'pcd',
  'plcopen',
  'sbus',
]
  program = executable('test-import-' + name, 'test-' + name + '.c', dependencies: [imported_dep, station_rig_dep])
  test('import-' + name, program, suite: 'import', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
