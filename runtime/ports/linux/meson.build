# What gwstation shares with the other two programs.
channel_dep = declare_dependency(
  link_with: static_library(
    'channel',
    files('channel.c', 'language.c', 'options.c'),
    dependencies: [hosted_dep, runtime_dep, dependency('libserialport')],
  ),
  dependencies: [hosted_dep, station_dep],
)

subdir('field')

linux_port_needs = [channel_dep, dependency('threads')]
linux_port_dep = declare_dependency(
  link_with: static_library(
    'linux-port',
    files('folder.c', 'host.c', 'notify.c', 'registers.c', 'server.c'),
    field_sources,
    dependencies: linux_port_needs,
  ),
  dependencies: linux_port_needs,
)

gwstation_sources = files('main.c')

configure_file(
  input: 'gwstation.service.in',
  output: 'gwstation.service',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: get_option('prefix') / 'lib/systemd/system',
  install_tag: 'station',
)
