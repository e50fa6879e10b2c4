"""Scripted I/O modules on a serial port, which share no code with the codec.

Device 5 has inputs in block 2 and prints what is written to block 3. Device 6 has a NaN. Device 7
answers a read of offset 0 only when the next request comes, too late. All others are absent.
"""

import struct
import sys
from typing import BinaryIO

INPUTS = (
    struct.pack("<12f", 21.5, *[0.0] * 10, -4.25)
    + struct.pack("<B8i", 0x82, 1000, 0, 0, 0, 0, 0, 0, -1)
    + struct.pack("<H8i", 0x8001, 0, 0, 0, 0, 0, 0, 0, 70000)
    + bytes(range(248, 256))
)


def frame(body: bytes) -> bytes:
    head = [0x10] if len(body) == 3 else [0x68, len(body), len(body), 0x68]
    return bytes(head) + body + bytes([sum(body) % 256, 0x16])


def take(port: BinaryIO) -> bytes:
    """The next request, from its destination to its last byte of data."""
    while True:
        start = port.read(1)
        if start in (b"\x10", b"\x68"):
            body = port.read(3 if start == b"\x10" else port.read(3)[0])
            if port.read(2) == bytes([sum(body) % 256, 0x16]):
                return body
        elif start == b"\xdc":
            port.read(2)
        elif not start:
            sys.exit()


def main() -> None:
    written: dict[int, bytes] = {}
    late = b""
    with open(sys.argv[1], "rb") as port, open(sys.argv[1], "wb", buffering=0) as out:
        while True:
            body = take(port)
            device, back = body[0], bytes([body[1], body[0]])
            if device not in (5, 6, 7):
                continue
            if device == 7:
                out.write(late)
                late = b""
            if body[2] == 0x69:
                out.write(frame(back + b"\x00"))
                continue
            service, block, offset, count = struct.unpack_from("<BBHB", body, 3)
            if (body[2], service, block) == (0x63, 0x0C, 3):
                if written.get(offset) != body[8:]:
                    written[offset] = body[8:]
                    print(f"{offset}:{body[8:].hex()}", flush=True)
                out.write(b"\xe5")
            elif (body[2], service, block) != (0x6C, 0x0B, 2):
                out.write(frame(back + b"\x03"))
            elif device == 6:
                out.write(frame(back + b"\x08" + struct.pack("<f", float("nan"))))
            elif device == 7 and offset == 0:
                late = frame(back + b"\x08" + INPUTS[:count])
            else:
                out.write(frame(back + b"\x08" + INPUTS[offset : offset + count]))


if __name__ == "__main__":
    main()
