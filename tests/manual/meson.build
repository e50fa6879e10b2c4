test('manual', find_program('test-manual.py'), suite: 'manual', kwargs: test_defaults)
