block_code += {
  'group': 'plant',
  'sources': files('dead-time.c', 'family.c', 'lag.c', 'noise.c', 'tank.c', 'valve.c'),
}
