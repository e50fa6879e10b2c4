server_sources = []
foreach name : chosen['servers']
  subdir(name)
endforeach
