block_code += {
  'group': 'pl2_mbus',
  'needs': ['drivers/mbus'],
  'sources': files('group.c', 'm-bus.c', 'presets.c'),
}
