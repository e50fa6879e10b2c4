block_code += {
  'group': 'pl2_terminals',
  'needs': ['drivers'],
  'sources': files('central.c', 'group.c', 'slots.c'),
}
