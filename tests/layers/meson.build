test('includes', find_program('test-includes.py'), suite: 'layers', kwargs: test_defaults)
