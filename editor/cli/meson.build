cli_sources = files(
  'blocks.c',
  'build.c',
  'main.c',
  'sim.c',
)
