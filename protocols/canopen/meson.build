codec_sources += files(
  'image.c',
  'message.c',
  'node.c',
  'slcan.c',
  'survey.c',
)
