supervise_sources = files(
  'alarms.c',
  'history.c',
  'outstation.c',
  'recorder.c',
  'sql.c',
  'summary.c',
)
supervise_needs = [service_dep, debug_dep, dependency('sqlite3', version: '>= 3.35')]

supervise_dep = declare_dependency(
  link_with: static_library('supervise', supervise_sources, dependencies: supervise_needs),
  dependencies: supervise_needs,
)
