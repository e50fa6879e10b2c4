driver_sources += files('jobs.c', 'modbus.c', 'setup.c')

# The master itself is freestanding.
driver_sources += files('coding.c', 'ledger.c', 'line.c', 'master.c', 'outcome.c', 'plan.c')
