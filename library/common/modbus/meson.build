block_code += {
  'needs': ['drivers/modbus'],
  'sources': files('job.c'),
}
