block_code += {
  'group': 'pl2_modem',
  'needs': ['drivers/modem', 'drivers/text'],
  'sources': files('group.c'),
}
block_code += {
  'needs': ['drivers/modem'],
  'sources': files('dialler.c', 'gsm.c', 'sms.c'),
}
block_code += {
  'needs': ['drivers/text'],
  'sources': files('printer.c', 'serial-comm.c'),
}
