# The master itself is freestanding.
modbus_master_sources = files('coding.c', 'ledger.c', 'line.c', 'master.c', 'outcome.c', 'plan.c')
driver_sources += modbus_master_sources + files('jobs.c', 'modbus.c')
