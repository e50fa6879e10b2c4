server_sources = files('address.c', 'endpoint.c', 'servers.c')
foreach name : chosen['servers']
  subdir(name)
endforeach
