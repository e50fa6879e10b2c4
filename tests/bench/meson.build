benchmark(
  'link',
  executable('bench-link', 'bench-link.c', dependencies: station_rig_dep),
  depends: [gwctl, gwstation],
  env: test_env,
  timeout: 600,
)
