"""A real gwstation that controls one of the plants of devices.py."""

import os
import signal
import socket
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Generic, TypeVar

from devices import FRAIL, HOT, Plant, block

HEAT, VENT, ECHO, SPARE = range(4)
PATIENCE_S = 60
BUILD = Path(os.environ["GW_BUILD_DIR"])

AnyPlant = TypeVar("AnyPlant", bound=Plant)


def wait_for(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("waited in vain")
        time.sleep(0.02)


class Bench(unittest.TestCase, Generic[AnyPlant]):
    """The heater is on below 40 degrees. The vent is shut while the program runs, and open when
    it is safe. The echo follows a signal that is written by hand."""

    make_plant: type[AnyPlant]

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="gatewright-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.plant = self.make_plant(self.folder)
        self.addCleanup(self.plant.close)
        self.complaint = ""  # of the latest gwctl

    def project(self, heater: int = HEAT, sensor: str = "", sheet: str = "") -> str:
        relays = {"heat": heater, "vent": VENT, "echo": ECHO, "frail": FRAIL}
        signals = "".join(
            f"<signal name='{name}' type='bool' safe='{int(name == 'vent')}' "
            f"{self.plant.channel(relay)}/>"
            for name, relay in relays.items()
        )
        return (
            f"<project format='1'><signal name='t' type='real' {self.plant.sensor} {sensor}/>"
            "<signal name='ok' type='bool'/><signal name='ping' type='bool'/>"
            f"{signals}<sheet name='c' loop='1'>"
            + block("cold", "Amin", ina=40)
            + block("shut", "And2", in0=0, in1=0)
            + block("open", "And2", in0=1, in1=1)
            + block("copy", "And2", in1=1)
            + "<wire from='t' to='cold.inb'/><wire from='cold.binout' to='heat'/>"
            "<wire from='shut.q' to='vent'/><wire from='open.q' to='frail'/>"
            "<wire from='ping' to='copy.in0'/><wire from='copy.q' to='echo'/>"
            f"{self.plant.blocks(relays)}{sheet}</sheet></project>"
        )

    def start(self, log: int | None = None) -> None:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.address = f"127.0.0.1:{probe.getsockname()[1]}"
        command = [str(BUILD / "gwstation"), "--state", "state", "--listen", self.address]
        command += [f"--port={port}" for port in self.plant.ports()]
        environment = os.environ | {
            "LD_PRELOAD": str(BUILD / "tests/field/libshim.so"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        }
        environment.pop("NOTIFY_SOCKET", None)
        with open(self.folder / "log", "w", encoding="utf-8") as file:
            self.station = subprocess.Popen(
                command,
                cwd=self.folder,
                env=environment,
                stdout=subprocess.PIPE,
                stderr=log or file,
            )
        self.addCleanup(self.station.communicate)
        self.addCleanup(self.station.kill)
        assert self.station.stdout
        self.assertEqual(self.station.stdout.readline(), b"ready\n", self.log())

    def end(self, how: signal.Signals = signal.SIGTERM) -> int:
        self.station.send_signal(how)
        return self.station.wait(PATIENCE_S)

    def log(self) -> str:
        return (self.folder / "log").read_text()

    def gwctl(self, *words: str, check: bool = True) -> str:
        command = [str(BUILD / "gwctl"), *words, "--port", f"tcp:{self.address}"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertTrue(not check or done.returncode == 0, done.stderr)
        self.complaint = done.stderr
        return done.stdout

    def download(self, project: str) -> None:
        (self.folder / "p.gwp").write_text(project)
        self.gwctl("download", "p.gwp")

    def write(self, assignment: str) -> None:
        self.gwctl("write", assignment, "--project", "p.gwp")

    def wait_to_read(self, item: str, value: object) -> None:
        wait_for(lambda: self.gwctl("read", item, "--project", "p.gwp").strip() == str(value))

    def wait_for_reason(self, reason: str) -> None:
        wait_for(lambda: reason in self.gwctl("io", "--bad", check=False))

    def wait_for_relay(self, relay: int, value: int) -> None:
        wait_for(lambda: self.plant.received[relay][-1:] == [value])

    def let_it_scan(self) -> None:
        """Two changes of the echo prove that all before them has been scanned and sent."""
        for value in (1, 0):
            self.write(f"ping={value}")
            self.wait_for_relay(ECHO, value)

    def assert_block_is_read_first(self, sensor: str, pin: str) -> None:
        """With a block for the thermometer, the heater gets no pulse either."""
        project = self.project(sheet=f"{sensor}<wire from='{pin}' to='t'/>")
        self.start()
        self.download(project.replace(self.plant.sensor, ""))
        self.wait_to_read("t", HOT)
        self.assert_never(HEAT, 1)

    def forget(self, relay: int) -> None:
        self.plant.received[relay].clear()

    def assert_never(self, relay: int, value: int) -> None:
        self.let_it_scan()
        self.assertNotIn(value, self.plant.received[relay])
