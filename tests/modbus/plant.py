"""Plant behind a pymodbus slave: plant.py DEVICE|PORT tank|substation.

The file "plant" shows its outputs.
"""

import asyncio
import os
import sys

from pymodbus import datastore, server, transaction  # type: ignore

COILS, HOLDING, INPUT = 1, 3, 4


def module(**tables: list[int]) -> datastore.ModbusSlaveContext:
    blocks = {name: datastore.ModbusSequentialDataBlock(0, row) for name, row in tables.items()}
    return datastore.ModbusSlaveContext(zero_mode=True, **blocks)


class Tank:
    """Unit 3. Coil 0 is the burner and input register 0 the temperature, in tenths of a degree."""

    def __init__(self) -> None:
        inputs = [200, 0xFFFE, 0x41AC, 0x0000, 0x0002, 0x0001, *range(6, 300)]
        self.units = {3: module(co=[0, 1, 0], di=[0, 1], hr=[7] * 300, ir=inputs)}
        self.temperature = 200.0

    def step(self) -> list[int]:
        unit = self.units[3]
        coils = unit.getValues(COILS, 0, 3)
        self.temperature += ((900 if coils[0] else 200) - self.temperature) * 0.04
        unit.setValues(INPUT, 0, [round(self.temperature)])
        return coils + unit.getValues(HOLDING, 0, 6)


class Substation:
    """The modules of docs/guide/raspberry-pi.md, with -10 degrees outdoors and cold water.

    The hot water sensor reads 8000h while there is a file "broken".
    """

    def __init__(self) -> None:
        self.units = {
            1: module(ir=[-100 & 0xFFFF, 150, 100]),
            2: module(di=[1, 0, 0, 0], co=[0] * 5),
            3: module(hr=[0]),
        }

    def step(self) -> list[int]:
        self.units[1].setValues(INPUT, 2, [0x8000 if os.path.exists("broken") else 100])
        return self.units[2].getValues(COILS, 0, 5) + self.units[3].getValues(HOLDING, 0, 1)


async def main(place: str, plant: Tank | Substation) -> None:
    context = datastore.ModbusServerContext(plant.units, single=False)
    if place.isdigit():
        serving = server.StartAsyncTcpServer(
            context=context, address=("127.0.0.1", int(place)), allow_reuse_address=True
        )
    else:
        serving = server.StartAsyncSerialServer(
            context=context, framer=transaction.ModbusRtuFramer, port=place, ignore_missing_slaves=True
        )
    task = asyncio.create_task(serving)
    while not (task.done() and task.exception()):
        with open("plant.new", "w", encoding="ascii") as state:
            print(*map(int, plant.step()), end="", file=state)
        os.replace("plant.new", "plant")
        await asyncio.sleep(0.02)


asyncio.run(main(sys.argv[1], Tank() if sys.argv[2] == "tank" else Substation()))
