cli_sources = files(
  'blocks.c',
  'build.c',
  'control.c',
  'diff.c',
  'items.c',
  'link.c',
  'main.c',
  'module.c',
  'objects.c',
  'sim.c',
  'transfer.c',
)
