block_code += {
  'sources': files(
    'calendar.c',
    'iec-types.c',
    'panel/alarm.c',
    'panel/decimal.c',
    'panel/format.c',
    'panel/log.c',
    'panel/row.c',
  ),
}
