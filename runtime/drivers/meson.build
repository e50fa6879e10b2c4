driver_sources = files('field.c', 'modules.c', 'port-devices.c', 'port-stream.c', 'port.c')

# A driver that has channels describes them in its bus.c, which the editor needs too.
bus_sources = files('buses.c')
bus_calls = []
foreach name : chosen['drivers']
  subdir(name)
  if import('fs').exists(name / 'bus.c')
    bus_sources += files(name / 'bus.c')
    bus_calls += f'X(@name@)'
  endif
endforeach
configure_file(output: 'chosen-buses.h', configuration: {'GW_BUSES(X)': ' '.join(bus_calls)})

bus_dep = declare_dependency(
  link_with: static_library('buses', bus_sources, dependencies: runtime_dep),
  dependencies: runtime_dep,
)
