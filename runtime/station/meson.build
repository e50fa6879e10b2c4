station_sources = files(
  'changeover.c',
  'control.c',
  'line.c',
  'monitor.c',
  'operate.c',
  'pace.c',
  'payload.c',
  'serve-base.c',
  'serve-qq.c',
  'serve.c',
  'station.c',
  'store.c',
  'transfer.c',
  'views.c',
  'write.c',
)

station_dep = declare_dependency(
  link_with: static_library('station', station_sources, dependencies: runtime_dep),
  dependencies: runtime_dep,
)
