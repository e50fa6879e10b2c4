"""Scripted devices for every driver, which share no code with the station.

Each plant has a thermometer and some relays, and notes every value that a relay is sent. The last
relay is on a device of its own, which can die.
"""

import os
import select
import struct
import threading
import tty
from collections.abc import Iterator
from pathlib import Path

RELAYS = 5
FRAIL = RELAYS - 1
HOT, COLD = 60, 20


class Plant:
    """This one is made of files: a FIFO for each relay keeps all that is written to it."""

    sensor = "input='file 9'"
    first_relay = 10
    death = "is down"  # the reason that a dead thermometer is given

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.temperature: int | None = HOT
        self.frail_lives = True
        self.received: list[list[int]] = [[] for _ in range(RELAYS)]
        self.ended = threading.Event()
        self.threads: list[threading.Thread] = []
        self.fds: list[int] = []
        self.set_temperature(HOT)
        for relay in range(RELAYS):
            os.mkfifo(self.relay_path(relay))
            self.fds.append(os.open(self.relay_path(relay), os.O_RDWR))
            self.run(self.watch(relay, self.fds[-1]))

    def run(self, script: Iterator[None]) -> None:
        self.threads.append(threading.Thread(target=lambda: list(script), daemon=True))
        self.threads[-1].start()

    def close(self) -> None:
        self.ended.set()
        for thread in self.threads:
            thread.join()
        for fd in self.fds:
            os.close(fd)

    def arrivals(self, fd: int) -> Iterator[bytes]:
        """Also yields nothing, now and then."""
        while not self.ended.is_set():
            yield os.read(fd, 4096) if select.select([fd], [], [], 0.05)[0] else b""

    def watch(self, relay: int, fd: int) -> Iterator[None]:
        for data in self.arrivals(fd):
            self.received[relay].extend(int(word) for word in data.split())
        yield

    def relay_path(self, relay: int) -> Path:
        return self.folder / f"line{relay}"

    def put(self, name: str, text: str) -> None:
        (self.folder / "new").write_text(text)
        (self.folder / "new").replace(self.folder / name)

    def set_temperature(self, degrees: int | None) -> None:
        """None kills the thermometer."""
        self.temperature = degrees
        if degrees is None:
            (self.folder / "line9").unlink()
        else:
            self.put("line9", f"{self.raw(degrees)}\n")

    def raw(self, degrees: int) -> int:
        return degrees

    def kill_frail(self) -> None:
        self.frail_lives = False
        self.relay_path(FRAIL).unlink()

    def ports(self) -> list[str]:
        relays = [f"{self.first_relay + n}=file:line{n},every=100" for n in range(RELAYS)]
        return ["9=file:line9,every=20", *relays]

    def channel(self, relay: int) -> str:
        """The attribute of the signal that drives it."""
        return f"output='file {self.first_relay + relay}'"

    def blocks(self, relays: dict[str, int]) -> str:
        """What else the sheet needs to connect these signals."""
        return ""


class Gpio(Plant):
    """The same files, behind the ioctl() of shim.c."""

    sensor = f"input='gpio 1 9' scale='0 1 {COLD} {HOT}'"

    def raw(self, degrees: int) -> int:
        return int(degrees == HOT)

    def ports(self) -> list[str]:
        return ["1=gpio:/dev/null"]

    def channel(self, relay: int) -> str:
        return f"output='gpio 1 {relay}'"


class SerialPlant(Plant):
    """Its devices are on a pseudo-terminal. What a bus does not have, files stand in for."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self.line, station_end = os.openpty()
        self.fds += [self.line, station_end]
        tty.setraw(station_end)
        os.set_blocking(self.line, False)
        self.device = os.ttyname(station_end)
        self.prepare()
        self.run(self.serve())

    def prepare(self) -> None:
        pass

    def serve(self) -> Iterator[None]:
        heard = b""
        for data in self.arrivals(self.line):
            heard += data
            while heard and (length := self.measure(heard)) and length <= len(heard):
                self.answer(heard[:length])
                heard = heard[length:]
        yield

    def send(self, data: bytes) -> None:
        try:
            os.write(self.line, data)
        except BlockingIOError:
            pass  # no station is reading

    def measure(self, heard: bytes) -> int:
        """The length of the first frame, or 0 while that cannot be told."""
        raise NotImplementedError

    def answer(self, frame: bytes) -> None:
        raise NotImplementedError


class Modbus(SerialPlant):
    """Unit 1 is the thermometer, unit 2 has the relays as coils, and unit 3 the frail one."""

    sensor = "input='modbus 1/1 ir 0'"
    death = "does not answer"

    def ports(self) -> list[str]:
        return [f"1=modbus:{self.device},baud=115200"]

    def channel(self, relay: int) -> str:
        return f"output='modbus 1/{3 if relay == FRAIL else 2} coil {relay}'"

    def measure(self, heard: bytes) -> int:
        return 0 if len(heard) < 7 else 9 + heard[6] if heard[1] == 15 else 8

    def answer(self, frame: bytes) -> None:
        unit, function, address, count = struct.unpack_from(">BBHH", frame)
        degrees, reply = self.temperature, frame[:6]
        if unit == 1 and degrees is not None:
            reply = struct.pack(">BBBh", unit, function, 2, degrees)
        elif unit == 1 or (unit == 3 and not self.frail_lives):
            return
        elif function == 5:
            self.received[address].append(int(count == 0xFF00))
        else:
            for n in range(count):
                self.received[address + n].append(frame[7] >> n & 1)
        crc = 0xFFFF
        for byte in reply:
            crc ^= byte
            for _ in range(8):
                crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
        self.send(reply + struct.pack("<H", crc))


def ft12(body: bytes, short: bool = False) -> bytes:
    """The frame that M-Bus and EPSNET share."""
    head = [0x10] if short else [0x68, len(body), len(body), 0x68]
    return bytes(head) + body + bytes([sum(body) % 256, 0x16])


class Mbus(SerialPlant):
    """One meter, at address 5, whose only record is a flow temperature in whole degrees."""

    sensor = "input='mbus 1/5 0'"
    death = "does not answer"
    every = 50

    def ports(self) -> list[str]:
        return [f"1=mbus:{self.device},baud=38400,every={self.every}", *super().ports()]

    def measure(self, heard: bytes) -> int:
        return 5 if heard[0] == 0x10 else heard[1] + 6 if len(heard) > 1 else 0

    def answer(self, frame: bytes) -> None:
        degrees = self.temperature
        if frame[0] != 0x10 or frame[2] not in (5, 254) or degrees is None:
            return
        header = bytes.fromhex("08 05 72 78563412 2440 01 07 55 00 0000")
        self.send(b"\xe5" if frame[1] == 0x40 else ft12(header + bytes([0x01, 0x5B, degrees])))


class Epsnet(SerialPlant):
    """Each relay is the lowest bit of a byte of device 5; the frail one is on device 4.

    Whatever is read from them is the temperature.
    """

    def ports(self) -> list[str]:
        return [f"1=epsnet:{self.device}", *super().ports()]

    def channel(self, relay: int) -> str:
        return ""

    def blocks(self, relays: dict[str, int]) -> str:
        text = block("line", "PWPB_main", adresa=0, maxadresa=0, odezva=100)
        for name, relay in relays.items():
            device = 4 if relay == FRAIL else 5
            text += block(f"{name}_io", "SBIOo", perioda=50, adresa=device, offset=relay)
            text += f"<wire from='{name}' to='{name}_io.in0'/>"
        return text

    def measure(self, heard: bytes) -> int:
        return {0x10: 6, 0xDC: 3}.get(heard[0], heard[1] + 6 if len(heard) > 1 else 0)

    def answer(self, frame: bytes) -> None:
        body = frame[4:-2] if frame[0] == 0x68 else frame[1:4]
        if body[0] != 5 and not (body[0] == 4 and self.frail_lives):
            return
        if frame[0] == 0x68 and body[3] == 0x0B:
            self.send(ft12(bytes([body[1], body[0], 8]) + struct.pack("<f", self.temperature or 0)))
            return
        if frame[0] == 0x68:
            self.received[body[5]].append(body[8] & 1)
        self.send(ft12(bytes([body[1], body[0], 0]), short=True))


class Canopen(SerialPlant):
    """CiA 401 nodes without PDOs, behind an adapter that answers as Lawicel's does.

    Node 1 is the thermometer. The relays share a byte of node 2, but for the frail one on node 3.
    """

    sensor = "input='canopen 1/1 ai 0'"
    death = "does not answer"
    options = ""

    def prepare(self) -> None:
        self.states: dict[int, int] = {}
        self.outputs: dict[int, int] = {}
        self.commands: list[bytes] = []
        self.refused = b""
        self.lag_s = 0.0

    def ports(self) -> list[str]:
        return [f"1=canopen:{self.device},every=50{self.options}"]

    def place(self, relay: int) -> tuple[int, int]:
        return 3 if relay == FRAIL else 2, relay

    def channel(self, relay: int) -> str:
        return "output='canopen 1/{} do {}'".format(*self.place(relay))

    def measure(self, heard: bytes) -> int:
        return heard.find(b"\r") + 1

    def lives(self, node: int) -> bool:
        if node == 1:
            return self.temperature is not None
        return self.frail_lives or node != self.place(FRAIL)[0]

    def emit(self, identifier: int, data: bytes) -> None:
        self.send(f"t{identifier:03X}{len(data)}{data.hex()}\r".encode())

    def answer(self, frame: bytes) -> None:
        if not frame.startswith(b"t"):
            self.commands.append(frame[:-1])
            self.ended.wait(self.lag_s)
            self.send(b"\a" if frame[:-1] in (b"", self.refused) else b"\r")
            return
        identifier, data = int(frame[1:4], 16), bytes.fromhex(frame[5:-1].decode())
        self.send(b"z\r")
        if identifier == 0 and self.lives(data[1]):
            self.states[data[1]] = {1: 5, 2: 4, 0x80: 127}[data[0]]
            self.emit(0x700 + data[1], bytes([self.states[data[1]]]))
        elif identifier == 0x77F:
            for node in filter(self.lives, self.states):
                self.emit(0x700 + node, bytes([self.states[node]]))
        elif identifier >> 7 == 0x600 >> 7 and data[0] != 0x80 and self.lives(identifier & 127):
            self.serve_sdo(identifier & 127, *struct.unpack("<BHBI", data))

    def serve_sdo(self, node: int, command: int, index: int, sub: int, value: int) -> None:
        readable = {
            (0x1000, 0): (0x43, 0x000F0191),
            (0x6401, 1): (0x4B, self.temperature or 0),
            (0x6200, 1): (0x4F, self.outputs.get(node, 0)),
        }
        reply = readable.get((index, sub), (0x80, 0x06020000)) if command == 0x40 else (0x60, 0)
        if command != 0x40:
            self.take_write(node, index, value)
        self.emit(0x580 + node, struct.pack("<BHBI", reply[0], index, sub, reply[1]))

    def take_write(self, node: int, index: int, value: int) -> None:
        if index != 0x6200:
            return
        self.outputs[node] = value
        for relay in range(RELAYS):
            if self.place(relay)[0] == node:
                self.received[relay].append(value >> self.place(relay)[1] & 1)


class CanopenBlocks(Canopen):
    """Each relay is the first of a node of its own, which a CBO drives."""

    def place(self, relay: int) -> tuple[int, int]:
        return 10 + relay, 0

    def channel(self, relay: int) -> str:
        return ""

    def blocks(self, relays: dict[str, int]) -> str:
        return "".join(
            block(f"{name}_io", "CBO", address=self.place(relay)[0], used_out=8)
            + f"<wire from='{name}' to='{name}_io.Y0'/>"
            for name, relay in relays.items()
        )


def block(name: str, kind: str, **settings: int | str) -> str:
    pins = "".join(f"<set pin='{pin}' value='{value}'/>" for pin, value in settings.items())
    return f"<block id='{name}' type='pl2.{kind}'>{pins}</block>"
