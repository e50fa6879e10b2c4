#!/usr/bin/env python3
"""Gives the include checker made-up trees, and prints TAP."""

import subprocess
import sys
import tempfile
from pathlib import Path

# A file, what it includes, and words of the rule that this breaks; none if it is allowed.
CASES = [
    ("protocols/a.c", '"library/block.h"', "library is not below protocols"),
    ("protocols/a.c", "<library/block.h>", "library is not below protocols"),
    ("library/pl2/a.c", '"protocols/bytes.h"', ""),
    ("runtime/engine/a.c", '"runtime/operator/panel.h"', "not below runtime/engine"),
    ("runtime/servers/a.c", '"runtime/drivers/driver.h"', "not below runtime/servers"),
    ("editor/base/a.c", '"editor/model/project.h"', "not below editor/base"),
    ("editor/base/a.c", '"runtime/engine/image.h"', "knows nothing of the runtime"),
    ("editor/new/a.c", '"editor/base/text.h"', "none of the layers"),
    ("library/a.c", "<stdio.h>", "freestanding"),
    ("library/a.c", "<sys/types.h>", "freestanding"),
    ("library/a.c", "<math.h>", ""),
    ("library/a.c", '"chosen-languages.h"', ""),
    ("runtime/drivers/mbus/bus.c", "<glib.h>", "freestanding"),
    ("runtime/drivers/mbus/bus.c", '"runtime/drivers/driver.h"', "freestanding"),
    ("runtime/drivers/mbus/bus.c", '"runtime/terminals/site.h"', ""),
    ("runtime/drivers/mbus/mbus.c", "<glib.h>", ""),
    ("editor/cli/a.c", '"runtime/ports/linux/folder.h"', "platforms or the servers"),
    ("editor/cli/a.c", '"runtime/servers/server.h"', "platforms or the servers"),
    ("editor/cli/a.c", '"runtime/drivers/driver.h"', "only buses.h"),
    ("editor/cli/a.c", '"runtime/drivers/buses.h"', ""),
    ("runtime/drivers/mbus/a.c", '"runtime/engine/engine.h"', "a driver sees"),
    ("library/gate/a.c", '"library/pl2/family.h"', "a family is"),
    ("library/common/a.c", '"library/pl2/family.h"', "a family is"),
    ("library/pl2/logic/a.c", '"library/pl2/family.h"', ""),
    ("library/gate/a.c", '"library/common/panel/log.h"', ""),
    ("runtime/languages/saia/a.c", '"library/saia/state.h"', ""),
    ("runtime/languages/st/a.c", '"library/saia/state.h"', "a family is"),
    ("runtime/drivers/text/a.c", '"runtime/drivers/modem/modem.h"', "a driver is"),
    ("runtime/servers/promos/a.c", '"runtime/servers/modbus/registers.h"', "a server is"),
    ("runtime/languages/st/a.c", '"runtime/languages/saia/code.h"', "a language is"),
    ("editor/model/a.c", '"runtime/languages/saia/code.h"', "a language is"),
    ("editor/languages/saia/a.c", '"runtime/languages/saia/code.h"', ""),
    ("runtime/drivers/pcd/a.c", '"runtime/languages/saia/code.h"', ""),
    ("runtime/servers/http/a.c", '"runtime/engine/engine.h"', "points.h"),
    ("runtime/servers/http/a.c", '"runtime/station/station.h"', "points.h"),
    ("runtime/servers/http/a.c", '"runtime/station/points.h"', ""),
    ("runtime/servers/promos/a.c", '"runtime/station/station.h"', ""),
    ("runtime/servers/promos/a.c", '"runtime/station/private.h"', "private.h belongs"),
    ("runtime/station/requests/a.c", '"runtime/station/private.h"', ""),
    ("editor/ui/panes/a.c", '"editor/ui/canvas/canvas.h"', "a pane reaches"),
    ("editor/session/a.c", "<gtk/gtk.h>", "GTK belongs"),
    ("editor/languages/saia/a.c", "<adwaita.h>", "GTK belongs"),
    ("editor/languages/saia/ui/a.c", "<gtk/gtk.h>", ""),
    ("editor/languages/saia/ui/a.c", '"editor/ui/widgets/form.h"', ""),
    ("editor/base/a.c", '"../base/a.c"', "from the top of the tree"),
]


def is_judged_rightly(path: str, header: str, rule: str) -> bool:
    with tempfile.TemporaryDirectory() as root:
        file = Path(root, path)
        file.parent.mkdir(parents=True)
        file.write_text(f"/* A comment. */\n#include {header}\n")
        checker = [sys.executable, str(Path(__file__).with_name("includes.py")), root]
        result = subprocess.run(checker, capture_output=True, text=True, check=False)
    if not rule:
        return result.returncode == 0 and not result.stderr
    errors = result.stderr.splitlines()
    return result.returncode == 1 and any(e.startswith(f"{path}:2: ") and rule in e for e in errors)


def main() -> int:
    results = [is_judged_rightly(*case) for case in CASES]
    print(f"1..{len(CASES)}")
    for number, (passed, (path, header, _)) in enumerate(zip(results, CASES), 1):
        print("ok" if passed else "not ok", number, path, header)
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
