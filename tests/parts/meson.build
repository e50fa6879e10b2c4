# `./dev minimal` leaves out each of these in turn.
configure_file(output: 'known-parts', command: ['printf', '%s\n', known_parts], capture: true)

test(
  'parts',
  find_program('test-parts.py'),
  args: [gwctl, gwstation, present_parts],
  suite: 'parts',
  kwargs: test_defaults,
)
