# What a channel's text means. The editor needs this too, and it is freestanding.
bus_sources = files('binding.c')
driver_sources = files(
  'drivers.c',
  'field.c',
  'port-stream.c',
  'taps.c',
)
foreach name : chosen['drivers']
  subdir(name)
endforeach

bus_dep = declare_dependency(
  link_with: static_library('buses', bus_sources, dependencies: runtime_dep),
  dependencies: runtime_dep,
)
