user_needs = [fixture_dep, ui_dep, dependency('gtk4-x11')]

foreach name : ['inspector', 'windows']
  test(
    'forms-' + name,
    executable(
      'test-' + name,
      ['test-' + name + '.c', 'editor.c', 'user.c', '../editor/screen.c'],
      dependencies: user_needs,
    ),
    suite: 'editor',
    kwargs: test_defaults + {'timeout': 900}, # the test notices a hang itself
  )
endforeach

test(
  'forms-online',
  executable(
    'test-online',
    ['test-online.c', 'user.c', '../editor/screen.c'],
    dependencies: [user_needs, station_rig_dep],
  ),
  suite: 'editor',
  depends: [gwctl, gwstation],
  kwargs: test_defaults + {'timeout': 900},
)
