# A language adds its files to the layers that they plug into, so that a program links no more of
# it than of the layers themselves.
language_model_sources = []
language_compiler_sources = []
language_draw_sources = []
language_import_sources = []
language_print_sources = []
foreach name : chosen['languages']
  subdir(name)
endforeach
