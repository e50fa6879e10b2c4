"""Compares `gwctl decode mbus` with libmbus's NAME.norm.xml beside each NAME.hex; prints TAP.

Usage: compare.py GWCTL FOLDER
"""

import csv
import math
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

# Error displays in BCD, for which libmbus gives meaningless numbers.
INVALID = {"ELS_Elster-F96-Plus": ("4", "5"), "abb_f95": ("2", "3")}
INVALID_TIME = "1900-01-00T00:00:00Z"
# libmbus leaves the fixed structure in the meter's units.
FIXED = {"l": (1e-3, "m^3"), "reserved but historic": (1e-3, "m^3"), "kWh": (1e3, "Wh")}


def same_value(ours: str, theirs: str, factor: float) -> bool:
    try:
        return math.isclose(float(ours), float(theirs) * factor, rel_tol=1e-12, abs_tol=1e-6)
    except ValueError:
        return ours == theirs or ours + "Z" == theirs


def agrees(name: str, row: dict[str, str], record: ElementTree.Element) -> bool:
    theirs = {field.tag: (field.text or "").strip() for field in record}
    if row["record"] in INVALID.get(name, ()) or theirs.get("Value") == INVALID_TIME:
        return row["value"] == ""
    if not theirs:
        return row["quantity"] == "Reserved"
    factor, unit = FIXED.get(theirs["Unit"], (1, theirs["Unit"]))
    return (
        same_value(row["value"], theirs["Value"], factor)
        and row["unit"] == ("" if unit in ("-", "Reserved") else unit)
        and row["quantity"] == (theirs.get("Quantity") or row["quantity"])
        and row["storage"] == theirs.get("StorageNumber", row["storage"])
        and row["tariff"] == theirs.get("Tariff", "0")
        and row["subunit"] == theirs.get("Device", "0")
    )


def differences(gwctl: str, path: Path) -> list[str]:
    command = [gwctl, "decode", "mbus", "--details", str(path)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    rows = list(csv.DictReader(run.stdout.splitlines()))
    text = path.with_suffix(".norm.xml").read_text(encoding="utf-8", errors="replace")
    records = ElementTree.fromstring(text).findall("DataRecord")
    if run.returncode != 0 or len(rows) != len(records):
        return [f"{len(rows)} records for {len(records)}; {run.stderr.strip()}"]
    return [
        f"{list(row.values())} for {[field.text for field in record]}"
        for row, record in zip(rows, records)
        if not agrees(path.stem, row, record)
    ]


def main() -> None:
    paths = sorted(Path(sys.argv[2]).glob("*.hex"))
    print(f"1..{len(paths)}" if paths else "1..0 # SKIP the telegrams are not part of the project")
    for number, path in enumerate(paths, 1):
        found = differences(sys.argv[1], path)
        print("not ok" if found else "ok", number, path.stem)
        for difference in found:
            print("#", difference)


if __name__ == "__main__":
    main()
