codec_sources += files(
  'frame.c',
)
