codec_sources += files(
  'frame.c',
  'message.c',
)
