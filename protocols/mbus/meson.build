codec_sources += files(
  'frame.c',
  'quantity.c',
  'readout.c',
  'record.c',
  'telegram.c',
)
