codec_sources += files(
  'alphabet.c',
  'at.c',
  'pdu.c',
)
