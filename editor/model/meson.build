model_sources = files(
  'catalogue.c',
  'csv.c',
  'diagnostic.c',
  'diff.c',
  'document.c',
  'edit.c',
  'error.c',
  'file.c',
  'flag-index.c',
  'fragment.c',
  'graph.c',
  'language.c',
  'literal.c',
  'names.c',
  'project.c',
  'property.c',
  'reader.c',
  'schema.c',
  'symbols.c',
  'wiring.c',
  'writer.c',
)

model_dep = declare_dependency(
  link_with: static_library(
    'model',
    model_sources,
    dependencies: [editor_base_dep, dependency('libxml-2.0')],
  ),
  dependencies: editor_base_dep,
)
