station_sources = files(
  'changeover.c',
  'events.c',
  'field.c',
  'journal.c',
  'pace.c',
  'points.c',
  'rehearsal.c',
  'requests/base.c',
  'requests/channels.c',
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
  'visit.c',
  'write.c',
)

station_dep = declare_dependency(
  link_with: static_library('station', station_sources, dependencies: runtime_dep),
  dependencies: runtime_dep,
)
