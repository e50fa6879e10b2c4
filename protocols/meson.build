protocols_sources = files(
  'crc32.c',
  'delta.c',
  'modbus/frame.c',
  'modbus/message.c',
  'mbus/frame.c',
  'mbus/quantity.c',
  'mbus/readout.c',
  'mbus/record.c',
  'mbus/telegram.c',
  'modem/alphabet.c', 'modem/at.c', 'modem/pdu.c',
  'epsnet/frame.c',
  'promos/frame.c',
  'promos/message.c',
  'promos/qk.c',
  'promos/qq.c',
  'sha256.c',
)
subdir('iec101')

protocols_dep = declare_dependency(
  link_with: static_library('protocols', protocols_sources, iec101_codec_sources),
  include_directories: '.',
)
subdir('canopen')
