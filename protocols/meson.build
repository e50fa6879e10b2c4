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
subdir('sbus')

# The codec of a bus is built with the driver or server of its name, and not for the firmware. The
# editor always dials modems and decodes M-Bus telegrams.
codec_sources = []
foreach name : bus_names
  wanted = name in chosen['drivers'] + chosen['servers'] + ['mbus', 'modem']
  if wanted and fs.is_file(name / 'meson.build')
    subdir(name)
  endif
endforeach

protocols_dep = declare_dependency(
  link_with: static_library('protocols', protocols_sources, codec_sources, include_directories: top),
  include_directories: top,
)
