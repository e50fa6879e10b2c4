field_codec_sources += files(
  'frame.c',
)
