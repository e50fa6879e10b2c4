codec_sources += files(
  'frame.c',
  'inbox.c',
  'message.c',
)
