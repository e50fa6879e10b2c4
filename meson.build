project(
  'gatewright',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wvla',
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    # A fused multiply-add rounds differently, and every target must compute the same values.
    '-ffp-contract=off',
  ),
  language: 'c',
)

libm = cc.find_library('m', required: false)

config = configuration_data()
config.set_quoted('GW_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('GW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

# What every file above the freestanding layers is compiled with.
hosted_dep = declare_dependency(
  compile_args: ['-D_GNU_SOURCE', '-include', meson.current_build_dir() / 'config.h'],
  dependencies: [dependency('gio-unix-2.0', version: '>= 2.74'), libm],
)

# Each layer exports its own folder alone, so an include that points upward does not compile.
subdir('protocols')
subdir('library')
subdir('runtime')
subdir('resources')
subdir('editor')
subdir('po')

# The programs are defined here so that they lie side by side in the build folder.
gwctl = executable('gwctl', cli_sources, dependencies: print_dep, install: true, install_tag: 'cli')
gwstation = executable(
  'gwstation',
  gwstation_sources,
  dependencies: linux_port_dep,
  install: true,
  install_tag: 'station',
)
gatewright = executable(
  'gatewright',
  ui_sources,
  ui_resources,
  dependencies: ui_needs,
  install: true,
  install_tag: 'editor',
)

subdir('packaging')
subdir('runtime/ports/cortex-m')
subdir('tests')
