block_code += {
  'group': 'pl2_canopen',
  'needs': ['drivers/canopen'],
  'sources': files('analogue.c', 'bus.c', 'digital.c', 'group.c', 'sdo.c'),
}
