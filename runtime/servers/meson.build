server_sources = files('endpoint.c', 'servers.c')
foreach name : chosen['servers']
  subdir(name)
endforeach
