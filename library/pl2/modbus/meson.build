block_code += {
  'group': 'pl2_modbus',
  'needs': ['drivers/modbus'],
  'sources': files('cyclic.c', 'group.c'),
}
