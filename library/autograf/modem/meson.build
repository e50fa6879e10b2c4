block_code += {
  'group': 'autograf_modem',
  'needs': ['drivers/modem'],
  'sources': files('group.c', 'modem.c'),
}
