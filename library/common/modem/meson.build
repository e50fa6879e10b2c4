block_code += {
  'needs': ['drivers/modem', 'drivers/text'],
  'sources': files('template.c'),
}
block_code += {
  'needs': ['drivers/modem'],
  'sources': files('checks.c', 'sms.c'),
}
block_code += {
  'needs': ['drivers/text'],
  'sources': files('printer.c'),
}
