foreach name : chosen['languages']
  subdir(name)
endforeach
