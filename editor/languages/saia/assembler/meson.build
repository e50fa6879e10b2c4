language_model_sources += files(
  'aliases.c',
  'assembly.c',
  'blocks.c',
  'charts.c',
  'data.c',
  'elements.c',
  'lexer.c',
  'lines.c',
  'meaning.c',
  'operands.c',
  'source.c',
  'values.c',
)
