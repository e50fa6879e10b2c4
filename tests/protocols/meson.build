hex_dep = declare_dependency(include_directories: '.')

foreach name : [
  'delta',
  'promos',
  'sha256',
]
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: target_dep)
  test(name, program, suite: 'protocols', kwargs: test_defaults)
endforeach
