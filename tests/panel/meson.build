desk_needs = [station_rig_dep]
desk_dep = declare_dependency(
  link_with: static_library('desk', 'desk.c', dependencies: desk_needs),
  dependencies: desk_needs,
)

foreach name : [
  'alarms',
  'format',
  'link',
  'logs',
  'menus',
  'system',
  'targets',
]
  program = executable('test-panel-' + name, 'test-' + name + '.c', dependencies: desk_dep)
  test('panel-' + name, program, suite: 'panel', depends: [gwctl, gwstation], kwargs: test_defaults)
endforeach
