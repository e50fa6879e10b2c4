test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'XDG_DATA_HOME': meson.current_build_dir() / 'no-data',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'GW_SOURCE_DIR': meson.project_source_root(),
  'GW_BUILD_DIR': meson.project_build_root(),
})
if arm_gcc.found()
  test_env.set('GW_FIRMWARE', firmware.full_path())
endif
test_defaults = {'env': test_env, 'protocol': 'tap', 'timeout': 300}

subdir('library')
subdir('editor')
subdir('protocols')
subdir('station')
subdir('field')
subdir('canopen')
subdir('control')
subdir('gate')
subdir('modem')
subdir('panel')
subdir('modbus')
subdir('mbus')
subdir('iec101')
subdir('epsnet')
subdir('service')
subdir('import')
subdir('fuzz')
subdir('install')
subdir('bench')
