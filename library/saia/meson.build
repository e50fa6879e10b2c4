block_code += {
  'group': 'saia',
  'sources': files('cpu.c'),
}
