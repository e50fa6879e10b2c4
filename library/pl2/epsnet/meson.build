block_code += {
  'group': 'pl2_epsnet',
  'needs': ['drivers/epsnet', 'drivers/promos'],
  'sources': files('group.c'),
}
block_code += {
  'needs': ['drivers/epsnet'],
  'sources': files('link.c', 'modules.c', 'pwpb.c'),
}
block_code += {
  'needs': ['drivers/promos'],
  'sources': files('promos.c'),
}
