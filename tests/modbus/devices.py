"""A meter with relays, in the ways that such are sold: devices.py PORT KIND.

KIND is tcp; rtu, for RTU frames over TCP; hangs-up, after each reply; or multiple, which is silent
to functions 5 and 6. pymodbus frames, decodes and executes the requests. The file "plant" shows
coil 0, holding registers 0 to 2, whether there have been few or many requests, and how many were
ignored.
"""

import os
import socket
import struct
import sys
from typing import Any

from pymodbus import datastore, factory, transaction  # type: ignore

COILS, HOLDING = 1, 3
MANY = 40


def registers(data: bytes, order: str = ">") -> list[int]:
    return list(struct.unpack(f"{order}{len(data) // 2}H", data))


class Meter:
    def __init__(self, kind: str) -> None:
        inputs = [
            *registers(struct.pack(">Q", 5_000_000_000)),
            *registers(struct.pack("<q", -3), "<"),  # low word first
            *registers(struct.pack("<d", 0.25)),  # low word first, and swapped bytes
            *registers(struct.pack(">f", 21.5), "<"),  # swapped bytes
            *[0] * 6,
            1 << 9,
        ]
        tables = {"co": [0], "hr": [7, 7, 0xF0], "ir": inputs}
        blocks = {name: datastore.ModbusSequentialDataBlock(0, row) for name, row in tables.items()}
        self.store = datastore.ModbusSlaveContext(zero_mode=True, **blocks)
        self.kind = kind
        self.answered = self.ignored = 0

    def show(self) -> None:
        values = self.store.getValues(COILS, 0, 1) + self.store.getValues(HOLDING, 0, 3)
        amount = "many" if self.answered >= MANY else "few"
        with open("plant.new", "w", encoding="ascii") as state:
            print(*map(int, values), amount, self.ignored, end="", file=state)
        os.replace("plant.new", "plant")

    def execute(self, request: Any) -> Any:
        if self.kind == "multiple" and request.function_code in (5, 6):
            self.ignored += 1
            return None
        reply = request.execute(self.store)
        reply.transaction_id, reply.unit_id = request.transaction_id, request.unit_id
        self.answered += 1
        return reply

    def serve(self, peer: socket.socket) -> None:
        rtu = self.kind == "rtu"
        framing = transaction.ModbusRtuFramer if rtu else transaction.ModbusSocketFramer
        framer = framing(factory.ServerDecoder())
        while data := peer.recv(512):
            requests: list[Any] = []
            framer.processIncomingPacket(data, requests.append, unit=[0, 1], single=True)
            for request in requests:
                if reply := self.execute(request):
                    peer.sendall(framer.buildPacket(reply))
            self.show()
            if requests and self.kind == "hangs-up":
                return


def main() -> None:
    meter = Meter(sys.argv[2])
    with socket.create_server(("127.0.0.1", int(sys.argv[1]))) as listener:
        meter.show()
        while True:
            with listener.accept()[0] as peer:
                try:
                    meter.serve(peer)
                except ConnectionError:
                    pass


main()
