#!/usr/bin/env python3
"""What a build does with the parts that it has, and says of those that it lacks. Prints TAP.

Usage: test-parts.py GWCTL GWSTATION [PART...]
Each file in images/ is a project of one block, as Gatewright 0.1.0 compiled it."""

import csv
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
RESOURCES = HERE.parents[1] / "resources"
HEATING = RESOURCES / "examples/heating-circuit.gwp"
GWCTL, GWSTATION = (Path(program).resolve() for program in sys.argv[1:3])
PARTS = set(sys.argv[3:])

# A block, and the part that it needs besides its family.
BLOCKS = {
    "autograf.ADD": None,
    "autograf.MODEM": "drivers/modem",
    "autograf.RS_GET": "drivers/modbus",
    "gate.TwoState": None,
    "iec.TON": None,
    "pl2.And2": None,
    "pl2.CBO": "drivers/canopen",
    "pl2.IEC870": "servers/iec101",
    "pl2.M_bus": "drivers/mbus",
    "pl2.ModbusRX": "drivers/modbus",
    "pl2.PWPB_rx": "drivers/epsnet",
    "pl2.Printer": "drivers/text",
    "pl2.Retran": "drivers/promos",
    "pl2.Sms": "drivers/modem",
    "plant.Lag": None,
}

PLCOPEN = """<project xmlns="http://www.plcopen.org/xml/tc6_0201"><types><pous>
<pou name="p" pouType="program"><interface/><body><FBD>
<block localId="1" typeName="ADD"><position x="0" y="0"/></block>
</FBD></body></pou></pous></types></project>"""


def has_families(*families: str) -> bool:
    return all(f"families/{family}" in PARTS for family in families)


def gwctl(*arguments: str | Path, statuses: tuple[int, ...] = (0,)) -> str:
    result = subprocess.run([GWCTL, *arguments], capture_output=True, text=True, check=False)
    assert result.returncode in statuses and "CRITICAL" not in result.stderr, result
    return result.stdout + result.stderr


@contextmanager
def station(folder: Path, image: Path) -> Iterator[str]:
    """Gives "ready", or else all that the station said before it gave up."""
    command = [str(GWSTATION), f"--state={folder / 'state'}", f"--image={image}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        assert child.stdout and child.stderr
        try:
            yield child.stdout.readline().strip() or child.stderr.read()
        finally:
            child.terminate()
    assert child.returncode in (0, 1, -15), child.returncode


def write_project(folder: Path, block: str) -> Path:
    path = folder / "one.gwp"
    path.write_text(f'<project format="1" name="One"><sheet name="s">'
                    f'<block id="b" type="{block}" x="1" y="1"/></sheet></project>')
    return path


def test_block(block: str, folder: Path) -> None:
    family, part = block.split(".")[0], BLOCKS[block]
    present = has_families(family) and (not part or part in PARTS)
    said = gwctl("check", write_project(folder, block), statuses=(0 if present else 1,))
    if not has_families(family):
        assert f"{block} needs the block family '{family}'" in said, said
    elif not present:
        assert "leaves out" in said and str(part) in said, said
    with station(folder, HERE / "images" / f"{block}.gwi") as said:
        assert said == "ready" if present else "a block that this runtime lacks" in said, said


def test_saves_whole(folder: Path) -> None:
    def sheets(path: Path) -> list[str]:
        """Saving numbers the instances, and puts the wires last."""
        return sorted(f"{element.tag} {sorted((element.attrib | {'instance': ''}).items())}"
                      for sheet in ElementTree.parse(path).findall("sheet") for element in sheet.iter())

    copy = folder / "copy.gwp"
    copy.write_bytes(HEATING.read_bytes())
    gwctl("module", "add", copy, "POCKOT")
    assert ElementTree.parse(copy).find("module") is not None
    assert sheets(copy) == sheets(HEATING)


def test_standard_modules(folder: Path) -> None:
    for library in sorted((RESOURCES / "modules").glob("*.gwl")):
        project = write_project(folder, f"module.{library.stem}")
        gwctl("module", "add", project, library.stem)
        types = [block.attrib["type"] for block in ElementTree.parse(project).iter("block")]
        present = has_families(*{name.split(".")[0] for name in types} - {"module"})
        said = gwctl("check", project, statuses=(0 if present else 1,))
        assert present or "needs the block family" in said, said
    assert "module.POCKOT" in gwctl("blocks", "--markdown")


def test_import(name: str, source: str, family: str, folder: Path) -> None:
    (folder / name).write_text(source)
    output = folder / "imported.gwp"
    said = gwctl("import", folder / name, "-o", output, statuses=(0, 1))
    if has_families(family):
        assert f'type="{family}.' in output.read_text()
    else:
        assert f"needs the block family '{family}'" in said and not output.exists(), said


def test_heating(folder: Path) -> None:
    gwctl("check", HEATING)
    scenarios = len(ElementTree.parse(HEATING).findall("scenario"))
    assert gwctl("test", HEATING).count("\nok ") == scenarios > 0
    rows = list(csv.DictReader(gwctl("sim", HEATING, "--for=1h", "--every=30min").splitlines()))
    assert abs(float(rows[-1]["flow"]) - float(rows[-1]["flow_set"])) < 2, rows

    gwctl("build", HEATING, "-o", folder / "heating.gwi")
    with station(folder, folder / "heating.gwi") as said:
        assert said == "ready", said


def cases() -> Iterator[tuple[str, Callable[[Path], None]]]:
    for block in BLOCKS:
        yield f"block/{block}", partial(test_block, block)
    yield "saves-whole", test_saves_whole
    yield "standard-modules", test_standard_modules
    yield "import/gates", partial(test_import, "list.csv", "gate,a,op,b,out\n1,i7,+,i8,o16\n", "gate")
    yield "import/plcopen", partial(test_import, "program.xml", PLCOPEN, "iec")
    if has_families("pl2", "autograf", "plant"):
        yield "heating", test_heating


def main() -> int:
    tests = list(cases())
    status = 0
    print(f"1..{len(tests)}")
    for number, (name, test) in enumerate(tests, 1):
        with tempfile.TemporaryDirectory() as folder:
            try:
                test(Path(folder))
                print(f"ok {number} /parts/{name}")
            except (AssertionError, OSError):
                traceback.print_exc()
                print(f"not ok {number} /parts/{name}")
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
