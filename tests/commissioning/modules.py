"""Three I/O modules behind pymodbus, for commissioning: modules.py PORT.

Unit 1 has eight temperatures in tenths, unit 2 eight contacts, and unit 3 eight relays. Unit 3 has a
watchdog: after holding register 8 seconds without a request, relay N takes holding register 100 + N.

Files in the working folder are the plant. "ai1" to "ai8" and "di1" to "di8" hold what the terminals
read. A unit is dead while there is a file "dead1", "dead2" or "dead3". "relays" shows the coils,
and "registers" the holding registers 8, 100 and 101 and how often any has been written.
"""

import os
import select
import socket
import sys
import time
from pathlib import Path
from typing import Any

from pymodbus import datastore, factory, transaction  # type: ignore

COILS, CONTACTS, HOLDING, INPUT = 1, 2, 3, 4
WATCHDOG, FALLBACKS = 8, 100
RELAYS = 3


def module(**tables: list[int]) -> Any:
    rows: dict[str, list[int]] = {"co": [], "di": [], "hr": [], "ir": [], **tables}
    blocks = {name: datastore.ModbusSparseDataBlock(row) for name, row in rows.items()}
    return datastore.ModbusSlaveContext(zero_mode=True, **blocks)


def sense(name: str, usual: int) -> int:
    try:
        return int(Path(name).read_text("ascii")) & 0xFFFF
    except (OSError, ValueError):
        return usual


def show(name: str, values: list[int]) -> None:
    Path("shown.new").write_text(" ".join(str(int(value)) for value in values), "ascii")
    os.replace("shown.new", name)


class Cabinet:
    def __init__(self) -> None:
        self.units = {
            1: module(ir=[0] * 8, hr=[11]),
            2: module(di=[0] * 8),
            RELAYS: module(co=[0] * 8, hr=[0] * (FALLBACKS + 8)),
        }
        self.heard = time.monotonic()
        self.writes = 0

    def step(self) -> None:
        relays = self.units[RELAYS]
        patience = relays.getValues(HOLDING, WATCHDOG)[0]
        self.units[1].setValues(INPUT, 0, [sense(f"ai{i + 1}", 200 + i) for i in range(8)])
        self.units[2].setValues(CONTACTS, 0, [sense(f"di{i + 1}", 0) for i in range(8)])
        if patience and time.monotonic() - self.heard > patience:
            relays.setValues(COILS, 0, relays.getValues(HOLDING, FALLBACKS, 8))
        show("registers", [patience, *relays.getValues(HOLDING, FALLBACKS, 2), self.writes])
        show("relays", relays.getValues(COILS, 0, 8))

    def execute(self, request: Any) -> Any:
        unit = request.unit_id
        if unit not in self.units or os.path.exists(f"dead{unit}"):
            return None
        if unit == RELAYS:
            self.heard = time.monotonic()
            self.writes += request.function_code in (6, 16)
        reply = request.execute(self.units[unit])
        reply.transaction_id, reply.unit_id = request.transaction_id, unit
        return reply

    def serve(self, peer: socket.socket) -> bool:
        """False once the peer has gone."""
        framer = transaction.ModbusSocketFramer(factory.ServerDecoder())
        requests: list[Any] = []
        try:
            data = peer.recv(512)
            framer.processIncomingPacket(data, requests.append, unit=[0], single=True)
            for request in requests:
                if reply := self.execute(request):
                    peer.sendall(framer.buildPacket(reply))
        except ConnectionError:
            return False
        return bool(data)


def main() -> None:
    cabinet = Cabinet()
    with socket.create_server(("127.0.0.1", int(sys.argv[1]))) as listener:
        sockets = [listener]
        while True:
            cabinet.step()
            for ready in select.select(sockets, [], [], 0.05)[0]:
                if ready is listener:
                    sockets.append(listener.accept()[0])
                elif not cabinet.serve(ready):
                    sockets.remove(ready)
                    ready.close()


main()
