"""The terminals' contract, for every driver, judged by what the devices receive.

Give the name of a class below to test one driver.
"""

import os
import signal
import unittest

import devices
from bench import HEAT, SPARE, VENT, Bench, wait_for
from devices import COLD, FRAIL, HOT, Plant


class Contract(Bench[Plant]):
    def start_heating(self, sensor: str = "", log: int | None = None) -> None:
        self.plant.set_temperature(COLD)
        self.start(log)
        self.download(self.project(sensor=sensor))
        for relay, value in ((HEAT, 1), (VENT, 0), (FRAIL, 1)):
            self.wait_for_relay(relay, value)

    def test_no_pulse_at_a_download_a_start_or_a_write(self) -> None:
        self.start()
        self.download(self.project())
        self.assert_never(HEAT, 1)
        self.write("heat=1")
        self.assert_never(HEAT, 1)
        self.assertEqual(self.end(), 0, self.log())
        self.wait_for_relay(VENT, 1)
        self.start()
        self.assert_never(HEAT, 1)
        self.wait_to_read("t", HOT)

    def test_sensor_dead_at_the_start(self) -> None:
        self.plant.set_temperature(None)
        self.start()
        self.download(self.project())
        self.wait_for_relay(HEAT, 0)
        self.assert_never(HEAT, 1)
        self.plant.set_temperature(COLD)
        self.wait_for_relay(HEAT, 1)

    def test_moved_output(self) -> None:
        self.start_heating()
        self.forget(FRAIL)
        self.forget(VENT)
        self.download(self.project(heater=SPARE))
        self.wait_for_relay(SPARE, 1)
        self.wait_for_relay(HEAT, 0)
        self.gwctl("rollback")
        (self.folder / "p.gwp").write_text(self.project())
        self.wait_for_relay(HEAT, 1)
        self.wait_for_relay(SPARE, 0)
        self.assert_never(VENT, 1)
        self.assertNotIn(0, self.plant.received[FRAIL])

    def test_stop_and_run(self) -> None:
        self.start_heating()
        self.gwctl("stop")
        self.wait_for_relay(HEAT, 0)
        self.wait_for_relay(VENT, 1)
        self.forget(HEAT)
        self.plant.set_temperature(HOT)
        self.wait_to_read("t", HOT)
        self.gwctl("run")
        self.wait_for_relay(VENT, 0)
        self.assert_never(HEAT, 1)

    def test_stopped_station_starts_safe(self) -> None:
        self.start_heating()
        self.gwctl("stop")
        self.wait_for_relay(HEAT, 0)
        self.wait_for_relay(VENT, 1)
        self.end(signal.SIGKILL)
        self.forget(HEAT)
        self.forget(VENT)
        self.start()
        self.wait_for_relay(HEAT, 0)
        self.wait_for_relay(VENT, 1)
        self.assertNotIn(1, self.plant.received[HEAT])

    def test_input_goes_bad_and_a_device_is_dead_at_the_end(self) -> None:
        self.start_heating("safe='99' quality='ok'")
        self.plant.set_temperature(None)
        self.wait_for_relay(HEAT, 0)
        self.wait_to_read("ok", 0)
        self.wait_for_reason(self.plant.death)
        self.plant.set_temperature(COLD)
        self.wait_for_relay(HEAT, 1)

        self.plant.kill_frail()
        self.assertEqual(self.end(), 4, self.log())
        self.wait_for_relay(HEAT, 0)
        self.wait_for_relay(VENT, 1)
        undelivered = [line for line in self.log().splitlines() if "delivered" in line]
        self.assertEqual(len(undelivered), 1, self.log())
        self.assertIn("frail", undelivered[0])

    def test_stop_names_what_is_not_delivered(self) -> None:
        self.start_heating()
        self.plant.kill_frail()
        self.gwctl("stop", check=False)
        self.assertIn("frail", self.complaint)
        self.wait_for_relay(HEAT, 0)

    def test_scan_that_hangs(self) -> None:
        self.plant.set_temperature(COLD)
        self.start()
        self.download(self.project(sheet="<block id='sine' type='iec.SIN'/>"))
        self.wait_for_relay(HEAT, 1)
        self.wait_for_relay(VENT, 0)
        self.write("sine.IN=12345")
        self.plant.put("jam", "")
        self.wait_for_relay(HEAT, 0)
        self.wait_for_relay(VENT, 1)
        (self.folder / "jam").unlink()
        self.wait_for_relay(HEAT, 1)

    def test_nobody_reads_the_log(self) -> None:
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.start_heating("safe='99'", writer)
        filler = os.open(f"/proc/self/fd/{writer}", os.O_WRONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, filler)
        with self.assertRaises(BlockingIOError):
            while True:
                os.write(filler, b"\n")

        self.plant.kill_frail()
        self.plant.set_temperature(None)
        self.wait_for_relay(HEAT, 0)
        self.plant.set_temperature(COLD)
        self.wait_for_relay(HEAT, 1)
        self.gwctl("stop", check=False)
        self.wait_for_relay(HEAT, 0)
        self.wait_for_relay(VENT, 1)
        self.station.terminate()
        wait_for(lambda: self.station.poll() == 4)


class File(Contract):
    make_plant = devices.Plant


class Gpio(Contract):
    make_plant = devices.Gpio


class Modbus(Contract):
    make_plant = devices.Modbus


class Mbus(Contract):
    make_plant = devices.Mbus


class Canopen(Contract):
    make_plant = devices.Canopen


class CanopenBlocks(Contract):
    make_plant = devices.CanopenBlocks


class Epsnet(Contract):
    make_plant = devices.Epsnet


del Contract

if __name__ == "__main__":
    unittest.main()
