protocols_sources = files(
  'crc32.c',
  'delta.c',
  'promos/base.c',
  'promos/frame.c',
  'promos/message.c',
  'promos/qk.c',
  'promos/qq.c',
  'promos/real3.c',
  'sha256.c',
  'utf8.c',
)

# These are left out of the firmware, which has no drivers.
field_codec_sources = []
subdir('canopen')
subdir('epsnet')
subdir('iec101')
subdir('mbus')
subdir('modbus')
subdir('modem')
subdir('sbus')

protocols_dep = declare_dependency(
  link_with: static_library('protocols', protocols_sources, field_codec_sources, include_directories: top),
  include_directories: top,
)
