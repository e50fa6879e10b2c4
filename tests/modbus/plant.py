"""A heated tank behind a pymodbus slave, unit 3: plant.py DEVICE|PORT.

Coil 0 is the burner and input register 0 the temperature, in tenths of a degree. There are 300
input and holding registers. The file "plant" shows coils 0-2 and holding registers 0-5.
"""

import asyncio
import os
import sys

from pymodbus import datastore, server, transaction  # type: ignore

COILS, HOLDING, INPUT = 1, 3, 4


async def main(place: str) -> None:
    block = datastore.ModbusSequentialDataBlock
    unit = datastore.ModbusSlaveContext(
        co=block(0, [False, True, False]),
        di=block(0, [False, True]),
        hr=block(0, [7] * 300),
        ir=block(0, [200, 0xFFFE, 0x41AC, 0x0000, 0x0002, 0x0001, *range(6, 300)]),
        zero_mode=True,
    )
    context = datastore.ModbusServerContext({3: unit}, single=False)
    if place.isdigit():
        serving = server.StartAsyncTcpServer(
            context=context, address=("127.0.0.1", int(place)), allow_reuse_address=True
        )
    else:
        serving = server.StartAsyncSerialServer(
            context=context, framer=transaction.ModbusRtuFramer, port=place, ignore_missing_slaves=True
        )
    task = asyncio.create_task(serving)
    temperature = 200.0
    while not (task.done() and task.exception()):
        coils = [int(coil) for coil in unit.getValues(COILS, 0, 3)]
        temperature += ((900 if coils[0] else 200) - temperature) * 0.04
        unit.setValues(INPUT, 0, [round(temperature)])
        with open("plant.new", "w", encoding="ascii") as state:
            print(*coils, *unit.getValues(HOLDING, 0, 6), end="", file=state)
        os.replace("plant.new", "plant")
        await asyncio.sleep(0.02)


asyncio.run(main(sys.argv[1]))
