block_code += {
  'group': 'iec',
  'sources': files(
    'arithmetic.c',
    'conversion.c',
    'counters.c',
    'family.c',
    'logic.c',
    'selection.c',
    'timers.c',
  ),
}
