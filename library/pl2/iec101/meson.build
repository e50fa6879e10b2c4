block_code += {
  'group': 'pl2_iec101',
  'needs': ['servers/iec101'],
  'sources': files('group.c', 'iec870.c', 'inputs.c', 'outputs.c'),
}
