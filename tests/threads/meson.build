if get_option('b_sanitize') == 'thread'
  program = executable('test-sanitizer', 'test-sanitizer.c', dependencies: hosted_dep)
  test('sanitizer', program, suite: 'threads', kwargs: test_defaults)
endif
