"""CiA 401 modules on python-can's SLCAN interface: modules.py PORT.

Node 5 has PDOs, with an unusual analogue mapping, and takes its outputs from RPDOs alone, so a
test that sees them has seen a PDO. Node 6 has no PDOs and no heartbeat. Each line of the standard
input is answered with one:

    get NODE INDEX SUB        set NODE INDEX SUB VALUE        (the index is hexadecimal)
    state NODE                reboot NODE                     mute NODE 0|1
"""

import os
import select
import struct
import sys
import time

import can
from can.interfaces.slcan import slcanBus

STOPPED, OPERATIONAL, PRE_OPERATIONAL = 4, 5, 127
NO_SUCH_OBJECT, WRONG_LENGTH = 0x06020000, 0x06070010
OUTPUTS = (0x6200, 0x6411)


class Module:
    def __init__(self, bus: can.BusABC, node: int, modern: bool) -> None:
        self.bus, self.node, self.modern = bus, node, modern
        self.sizes: dict[tuple[int, int], int] = {}
        self.values: dict[tuple[int, int], int] = {}
        self.muted = False
        self.array(0x6000, 1, [0] * 2)
        self.array(0x6401, 2, [0] * 12)
        self.boot()

    def define(self, index: int, sub: int, size: int, value: int) -> None:
        self.sizes[index, sub], self.values[index, sub] = size, value

    def array(self, index: int, size: int, values: list[int]) -> None:
        self.define(index, 0, 1, len(values))
        for sub, value in enumerate(values, 1):
            self.define(index, sub, size, value)

    def pdo(self, record: int, base: int, mapping: list[int]) -> None:
        self.define(record, 1, 4, base + self.node)
        self.define(record, 2, 1, 255)
        self.define(record, 5, 2, 0)
        self.array(record + 0x200, 4, mapping)

    def boot(self) -> None:
        self.state = PRE_OPERATIONAL
        self.toggle = 0
        self.due: dict[int, float] = {}
        self.master_seen: float | None = None
        self.define(0x1000, 0, 4, 0x000F0191)
        self.define(0x2000, 0, 2, 0)
        self.array(0x6200, 1, [0] * 2)
        self.array(0x6411, 2, [0] * 6)
        if self.modern:
            self.define(0x1017, 0, 2, 0)
            self.array(0x1016, 4, [0])
            self.pdo(0x1400, 0x200, [0x62000108])
            self.pdo(0x1401, 0x300, [0x00050008, 0x64110210])
            self.pdo(0x1800, 0x180, [0x60000108, 0x60000208])
            self.pdo(0x1801, 0x280, [0x64010210, 0x20000010, 0x64010110])
        else:
            self.define(0x100C, 0, 2, 0)
            self.define(0x100D, 0, 1, 0)
        self.send(0x700, b"\0")

    def send(self, base: int, data: bytes) -> None:
        if not self.muted:
            ident = base + self.node
            self.bus.send(can.Message(arbitration_id=ident, is_extended_id=False, data=data))

    def mapping(self, record: int) -> list[tuple[tuple[int, int], int]]:
        count = self.values[record + 0x200, 0]
        entries = [self.values[record + 0x200, sub + 1] for sub in range(count)]
        return [((entry >> 16, entry >> 8 & 255), (entry & 255) // 8) for entry in entries]

    def fail_safe(self, state: int) -> None:
        self.state, self.master_seen = state, None
        self.values.update({key: 0 for key in self.values if key[0] in OUTPUTS and key[1]})

    def serve_sdo(self, data: bytes) -> None:
        command, index, sub, value = struct.unpack("<BHBI", data)
        size = self.sizes.get((index, sub))
        if command == 0x80:
            return
        if size is None or (self.modern and index == 0x6401 and sub in (1, 2)):
            command, value = 0x80, NO_SUCH_OBJECT
        elif command == 0x40:
            command, value = 0x43 | (4 - size) << 2, self.values[index, sub]
        elif command != 0x23 | (4 - size) << 2:
            command, value = 0x80, WRONG_LENGTH
        else:
            if not (self.modern and index in OUTPUTS):
                self.values[index, sub] = value
            command, value = 0x60, 0
        self.send(0x580, struct.pack("<BHBI", command, index, sub, value))

    def take(self, message: can.Message) -> None:
        ident, data = message.arbitration_id, bytes(message.data)
        if self.muted:
            return
        if ident == 0 and data[1] in (0, self.node):
            if data[0] == 2:
                self.fail_safe(STOPPED)
            self.state = {1: OPERATIONAL, 2: STOPPED, 0x80: PRE_OPERATIONAL}[data[0]]
        elif ident == 0x600 + self.node and self.state != STOPPED:
            self.serve_sdo(data)
        elif ident == 0x700 + self.node and message.is_remote_frame:
            self.send(0x700, bytes([self.state | self.toggle]))
            self.toggle ^= 0x80
        elif self.modern and ident == 0x700 + (self.values[0x1016, 1] >> 16):
            self.master_seen = time.monotonic()
        for record in (0x1400, 0x1401):
            if self.state == OPERATIONAL and ident == self.values.get((record, 1)):
                assert len(data) == sum(size for _, size in self.mapping(record))
                for key, size in self.mapping(record):
                    self.values[key], data = int.from_bytes(data[:size], "little"), data[size:]

    def elapsed(self, index: int, sub: int) -> bool:
        period, now = self.values.get((index, sub), 0), time.monotonic()
        if not period or now < self.due.get(index, 0):
            return False
        self.due[index] = now + period / 1000
        return True

    def tick(self) -> None:
        if self.elapsed(0x1017, 0):
            self.send(0x700, bytes([self.state]))
        if self.master_seen:
            if time.monotonic() - self.master_seen > (self.values[0x1016, 1] & 0xFFFF) / 1000:
                self.fail_safe(PRE_OPERATIONAL)
        for record, base in ((0x1800, 0x180), (0x1801, 0x280)):
            if self.state == OPERATIONAL and self.elapsed(record, 5):
                parts = [self.values[key].to_bytes(n, "little") for key, n in self.mapping(record)]
                self.send(base, b"".join(parts))

    def obey(self, verb: str, words: list[str]) -> int:
        if verb == "state":
            return self.state
        if verb == "reboot":
            self.boot()
        elif verb == "mute":
            self.muted = words[0] == "1"
        else:
            key = int(words[0], 16), int(words[1])
            if verb == "get":
                return self.values[key]
            self.values[key] = int(words[2]) % 256 ** self.sizes[key]
        return 0


def main() -> None:
    bus = slcanBus(sys.argv[1], sleep_after_open=0)
    modules = {5: Module(bus, 5, True), 6: Module(bus, 6, False)}
    while True:
        message = bus.recv(0.005)
        for module in modules.values():
            if message is not None:
                module.take(message)
            module.tick()
        if select.select([0], [], [], 0)[0]:
            words = os.read(0, 256).decode().split()
            if not words:
                return
            print(modules[int(words[1])].obey(words[0], words[2:]), flush=True)


if __name__ == "__main__":
    main()
