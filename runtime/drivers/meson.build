driver_sources = files(
  'drivers.c',
  'field.c',
  'port-stream.c',
  'taps.c',
)
foreach name : chosen['drivers']
  subdir(name)
endforeach
