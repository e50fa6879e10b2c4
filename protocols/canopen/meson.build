# Not in protocols_sources, since the firmware has no drivers.
protocols_dep = declare_dependency(
  link_with: static_library(
    'canopen',
    files('image.c', 'message.c', 'node.c', 'slcan.c', 'survey.c'),
    dependencies: protocols_dep,
  ),
  dependencies: protocols_dep,
)
