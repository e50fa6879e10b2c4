editor_base_dep = declare_dependency(
  include_directories: '.',
  dependencies: [hosted_dep, runtime_dep],
)

subdir('model')
subdir('assembler')
subdir('compiler')
subdir('target')
subdir('service')
subdir('debug')
subdir('supervise')
subdir('draw')
subdir('import')
subdir('print')
subdir('session')
subdir('cli')
subdir('ui')
