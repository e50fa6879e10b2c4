protocols_sources += files('frame.c', 'message.c')
