assembler_sources = files(
  'assembly.c',
  'blocks.c',
  'charts.c',
  'data.c',
  'elements.c',
  'lexer.c',
  'lines.c',
  'meaning.c',
  'operands.c',
  'values.c',
)

assembler_dep = declare_dependency(
  link_with: static_library('assembler', assembler_sources, dependencies: model_dep),
  dependencies: model_dep,
)
