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

# The parts that a build may leave out. Each is a folder, which its line here registers.
parts = {
  'families': [
    'pl2',
    'autograf',
    'gate',
    'iec',
    'plant',
  ],
  'languages': [
    'saia',
  ],
  'drivers': [
    'canopen',
    'epsnet',
    'file',
    'gpio',
    'mbus',
    'modbus',
    'modem',
    'pcd',
    'promos',
    'text',
  ],
  'servers': [
    'iec101',
    'modbus',
    'promos',
  ],
}

# `chosen` is what this build has of them. C finds the same in parts.h, as GW_DRIVERS(X) and so on.
chosen = {}
part_lists = configuration_data()
foreach kind, known : parts
  wanted = get_option(kind)
  foreach name : wanted
    assert(name == 'all' or name in known, f'-D@kind@ names @name@; choose from ' + ', '.join(known))
  endforeach
  names = []
  calls = []
  foreach name : known
    if 'all' in wanted or name in wanted
      names += name
      calls += f'X(@name@)'
    endif
  endforeach
  chosen += {kind: names}
  part_lists.set('GW_' + kind.to_upper() + '(X)', ' '.join(calls))
endforeach
configure_file(output: 'parts.h', configuration: part_lists)

# An include names its file from the top of the tree, and `./dev lint` checks where it may point.
top = include_directories('.')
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

subdir('resources/packaging')
subdir('runtime/ports/cortex-m')
subdir('tests')
