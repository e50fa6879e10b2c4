block_code += {
  'needs': ['drivers/mbus'],
  'sources': files('meter.c'),
}
