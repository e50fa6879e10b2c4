block_code += {
  'group': 'gate',
  'sources': files(
    'analogue.c',
    'ctc.c',
    'family.c',
    'j.c',
    'logic.c',
    'mko.c',
    'routing.c',
    'setback.c',
    'switch.c',
    'tab.c',
    'two-state.c',
  ),
}
