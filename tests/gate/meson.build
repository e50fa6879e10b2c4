test(
  'standard-modules',
  executable('test-standard-modules', 'test-modules.c', dependencies: fixture_dep),
  suite: 'gate',
  depends: gwctl,
  kwargs: test_defaults,
)
