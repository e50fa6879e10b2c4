codec_sources += files(
  'asdu.c',
  'control.c',
  'frame.c',
  'link.c',
  'monitor.c',
)
