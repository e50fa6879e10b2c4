block_code += {
  'group': 'autograf_modbus',
  'needs': ['drivers/modbus'],
  'sources': files('group.c', 'rs-mode.c', 'rs.c'),
}
