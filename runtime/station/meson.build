station_sources = files(
  'changeover.c',
  'pace.c',
  'requests/base.c',
  'requests/connection.c',
  'requests/control.c',
  'requests/dispatch.c',
  'requests/monitor.c',
  'requests/operate.c',
  'requests/payload.c',
  'requests/qq.c',
  'requests/transfer.c',
  'requests/views.c',
  'station.c',
  'store.c',
  'write.c',
)

station_dep = declare_dependency(
  link_with: static_library('station', station_sources, dependencies: runtime_dep),
  dependencies: runtime_dep,
)
