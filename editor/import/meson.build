import_sources = files(
  'builder.c',
  'gate-list.c',
  'gates.c',
  'iec-literal.c',
  'import.c',
  'plcopen/body.c',
  'plcopen/call.c',
  'plcopen/export.c',
  'plcopen/exporter.c',
  'plcopen/module.c',
  'plcopen/network.c',
  'plcopen/plcopen.c',
  'plcopen/scope.c',
  'plcopen/standard.c',
  'plcopen/variables.c',
  'plcopen/xml.c',
) + language_import_sources
import_needs = [draw_dep, dependency('libxml-2.0')]

import_dep = declare_dependency(
  link_with: static_library('import', import_sources, dependencies: import_needs),
  dependencies: import_needs,
)
