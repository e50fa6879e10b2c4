"""What the contract asks of one driver in particular. Give the name of a class to test one."""

import signal
import unittest

import devices
from bench import ECHO, HEAT, SPARE, VENT, Bench, wait_for
from devices import COLD, FRAIL, HOT, block

POWER_ON = "50 05 4b 46 7f ff 0c 10 1c : crc=1c YES\n50 05 4b 46 7f ff 0c 10 1c t=85000\n"


class File(Bench[devices.Plant]):
    make_plant = devices.Plant

    def test_read_that_hangs(self) -> None:
        self.plant.set_temperature(COLD)
        self.start()
        self.download(self.project(sensor="safe='99' quality='ok'"))
        self.wait_for_relay(HEAT, 1)
        self.plant.put("line9", "hang")
        self.wait_for_relay(HEAT, 0)
        self.wait_for_reason("nothing new")
        self.assertEqual(self.end(), 0, self.log())
        self.wait_for_relay(VENT, 1)

    def test_bare_temperature_is_checked_against_the_scratchpad(self) -> None:
        self.plant.put("w1_slave", POWER_ON)
        self.plant.put("temperature", "21000\n")
        (self.folder / "line9").unlink()
        (self.folder / "line9").symlink_to("temperature")
        self.start()
        self.download(self.project(sensor="scale='0.001' quality='ok'"))
        self.wait_to_read("ok", 1)
        self.plant.put("temperature", "85000\n")
        self.wait_for_reason("no reading")
        self.wait_to_read("t", 21)


class Mbus(Bench[devices.Mbus]):
    make_plant = devices.Mbus

    def test_test_address(self) -> None:
        self.start()
        self.download(self.project().replace("1/5", "1/254"))
        self.wait_to_read("t", HOT)

    def test_block_is_read_before_the_first_scan(self) -> None:
        self.assert_block_is_read_first(block("meter", "CF50", address=5), "meter.supply")

    def test_new_channel_gets_a_new_reading(self) -> None:
        self.plant.every = 86400000
        self.plant.set_temperature(COLD)
        meter = block("meter", "CF50", address=5)
        self.start()
        self.download(self.project(sheet=meter).replace(self.plant.sensor, "initial='60'"))
        self.wait_to_read("meter.error", 3)  # it has been read, and lacks the other records
        self.plant.set_temperature(HOT)
        self.download(self.project(sensor="quality='ok'", sheet=meter))
        self.wait_to_read("ok", 1)
        self.assert_never(HEAT, 1)


class Canopen(Bench[devices.Canopen]):
    make_plant = devices.Canopen

    def test_outputs_that_hold_or_are_unbound_stay(self) -> None:
        self.plant.outputs[2] = 1 << HEAT | 1 << SPARE
        self.plant.set_temperature(None)
        holding = self.project().replace("'heat' type='bool' safe='0'", "'heat' type='bool'")
        self.start()
        self.download(holding)
        self.assert_never(HEAT, 0)
        self.download(holding.replace(self.plant.channel(HEAT), ""))
        self.assert_never(HEAT, 0)
        self.assertNotIn(0, self.plant.received[SPARE])

    def test_refused_bitrate_keeps_the_channel_closed(self) -> None:
        self.plant.refused = b"S4"
        self.start()
        self.download(self.project())
        wait_for(lambda: self.plant.commands.count(b"S4") > 1 and "this bitrate" in self.log())
        self.assertNotIn(b"O", self.plant.commands)
        self.plant.refused = b"C"  # as one does that is closed already
        self.wait_to_read("t", HOT)

    def test_adapter_that_answers_late(self) -> None:
        self.plant.lag_s = 0.1
        self.start()
        self.download(self.project())
        self.wait_to_read("t", HOT)

    def test_refusal_has_its_code(self) -> None:
        self.start()
        self.download(self.project().replace("ai 0", "ai 1"))
        self.wait_for_reason("6020000")

    def test_s7(self) -> None:
        for options, warns in ((",bitrate=800", True), (",bitrate=750,s7=750", False)):
            self.plant.options = options
            self.plant.commands.clear()
            self.start()
            self.download(self.project())
            self.wait_to_read("t", HOT)
            self.assertEqual(self.end(), 0)
            self.assertIn(b"S7", self.plant.commands)
            self.assertEqual("s7=800" in self.log(), warns)

    def test_module_is_set_up_before_its_inputs_are_read(self) -> None:
        take_write = self.plant.take_write

        def set_range(node: int, index: int, value: int) -> None:
            take_write(node, index, value)
            if (node, index, value) == (1, 0x2000, 7):
                self.plant.set_temperature(HOT)

        setattr(self.plant, "take_write", set_range)
        sdo = block("range", "SDO", address=1, init=1, length=1, index=0x2000, input=7)
        wired = sdo + "<wire from='ping' to='range.strobe'/>"
        self.start()
        for sheet in (sdo, wired):
            self.plant.set_temperature(COLD)
            self.end(signal.SIGKILL)
            (self.folder / "state").rename(self.folder / f"state{len(sheet)}")
            self.start()
            self.download(self.project(sheet=sheet))
            self.wait_to_read("t", HOT)
            self.assert_never(HEAT, 1)


class CanopenBlocks(Bench[devices.CanopenBlocks]):
    make_plant = devices.CanopenBlocks

    def test_block_is_read_before_the_first_scan(self) -> None:
        sensor = block("ai", "CAIO", address=1, used_in=1, used_out=1, Hmez0=32767)
        self.assert_block_is_read_first(sensor, "ai.in0")

    def test_switch_off_goes_before_the_signal(self) -> None:
        vent = "<block id='vent_io' type='pl2.CBO'>"
        self.start()
        self.download(self.project().replace(vent, vent + "<set pin='Switch_off' value='01'/>"))
        self.wait_for_relay(FRAIL, 1)
        self.assertEqual(self.end(), 0)
        self.assertEqual(self.plant.outputs[self.plant.place(VENT)[0]], 0b10)


class Epsnet(Bench[devices.Epsnet]):
    make_plant = devices.Epsnet

    def test_block_is_read_before_the_first_scan(self) -> None:
        self.assert_block_is_read_first(block("ai", "SAIOi", adresa=5, delka=4), "ai.out0")

    def test_renamed_block_moves_no_relay(self) -> None:
        self.start()
        self.download(self.project())
        self.wait_for_relay(FRAIL, 1)
        self.forget(FRAIL)
        self.download(self.project().replace("frail_io", "other_io"))
        self.assert_never(FRAIL, 0)

    def test_inverted_wire(self) -> None:
        self.start()
        self.download(self.project().replace("to='echo_io.in0'", "to='echo_io.in0' invert='true'"))
        self.write("ping=1")
        self.wait_for_relay(ECHO, 0)
        self.gwctl("stop")
        self.wait_for_relay(ECHO, 1)

    def test_program_gives_up_the_line(self) -> None:
        self.start()
        self.download(self.project())
        self.wait_for_relay(FRAIL, 1)
        self.download(f"<project format='1'><sheet>{block('n', 'Not')}</sheet></project>")
        self.wait_for_relay(FRAIL, 0)
        self.wait_for_relay(VENT, 1)


if __name__ == "__main__":
    unittest.main()
