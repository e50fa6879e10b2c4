imported_dep = declare_dependency(
  link_with: static_library('imported', 'imported.c', dependencies: fixture_dep),
  include_directories: '.',
  dependencies: fixture_dep,
)

names = ['gates', 'listings', 'plcopen']
if 'languages/saia' in present_parts
  names += ['assembler', 'instructions', 'saia-view']
endif
if 'languages/saia' in present_parts and 'drivers/pcd' in present_parts and 'servers/promos' in present_parts
  names += ['pcd', 'sbus']
endif

foreach name : names
  program = executable('test-import-' + name, 'test-' + name + '.c', dependencies: [imported_dep, station_rig_dep])
  suites = name == 'sbus' ? ['import', 'pcd'] : ['import']
  test('import-' + name, program, suite: suites, depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
