#!/usr/bin/env python3
"""Checks that the manual's links, pictures and index are whole, and prints TAP.

Each check runs on the real tree, and on a made-up one whose mistakes it must find.
"""

import re
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

SOURCES = [".ci", "dev", "meson.build", "meson_options.txt", "README.md", "docs", "editor",
           "library", "protocols", "resources", "runtime", "tests"]

FENCED_CODE = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
INLINE_CODE = re.compile(r"(?<!\\)`[^`\n]*`")
HEADING = re.compile(r"^#+ +(.*)", re.MULTILINE)
LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)")
URL = re.compile(r"[a-z]+:")
CITATION = re.compile(r"(?<![\w-])docs/[\w/.-]*\w")


class Link(NamedTuple):
    page: Path
    text: str
    file: Path
    anchor: str


def pages(root: Path) -> list[Path]:
    return [root / "README.md", *sorted((root / "docs").rglob("*.md"))]


def prose(page: Path) -> str:
    return FENCED_CODE.sub("", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from the headings: a repeated one gets -1, -2 and so on."""
    counts = Counter(
        re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", "-")
        for heading in HEADING.findall(prose(page))
    )
    return {f"{name}-{n}" if n else name for name, count in counts.items() for n in range(count)}


def links(*sources: Path) -> Iterator[Link]:
    for page in sources:
        for text in LINK.findall(INLINE_CODE.sub("", prose(page))):
            if not URL.match(text):
                path, _, anchor = unquote(text).partition("#")
                yield Link(page, text, (page.parent / path).resolve() if path else page, anchor)


def broken_links(root: Path) -> Iterator[str]:
    for link in links(*pages(root)):
        if not link.file.exists():
            yield f"{link.page.relative_to(root)}: no file for {link.text}"
        elif link.anchor and not (link.file.suffix == ".md" and link.anchor in anchors(link.file)):
            yield f"{link.page.relative_to(root)}: no heading for {link.text}"


def broken_citations(root: Path) -> Iterator[str]:
    for source in (root / name for name in SOURCES):
        for file in [source, *sorted(source.rglob("*"))]:
            # This file's made-up tree cites pages that do not exist.
            if file.is_file() and file != Path(__file__).resolve():
                for path in CITATION.findall(file.read_text(encoding="utf-8", errors="replace")):
                    if not (root / path).exists():
                        yield f"{file.relative_to(root)}: no {path}"


def unlisted_pages(root: Path) -> Iterator[str]:
    index = root / "docs/README.md"
    listed = {root / "README.md", index, *(link.file for link in links(index))}
    for page in pages(root):
        if page not in listed:
            yield f"{page.relative_to(root)}: not in the index"


def unused_pictures(root: Path) -> Iterator[str]:
    shown = {link.file for link in links(*pages(root))}
    for picture in sorted((root / "docs/images").iterdir()):
        if picture not in shown:
            yield f"{picture.relative_to(root)}: on no page"


MADE_UP_TREE = {
    "README.md": "[a](docs/README.md) [b](https://example.org/) ![c](docs/images/shown.png)",
    "docs/README.md": "# Index\n[a](guide/a.md#why-not-1) [b](guide/a.md#code) ![c](gone.png)",
    "docs/guide/a.md": "# Why? `Not`\n## Why not\n```\n# code\n[a](fenced.md)\n```\n"
    "`[a](inline.md)` [a](#why-not) [two\nlines](#index) [b](../README.md#index)",
    "docs/guide/b.md": "",
    "docs/images/shown.png": "",
    "docs/images/spare.png": "",
    "editor/a.c": "/* See docs/guide/a.md. Also docs/a.md, in docs/. */",
}

# Each check, and the mistakes that it must find in the made-up tree.
CHECKS: dict[Callable[[Path], Iterator[str]], list[str]] = {
    broken_links: [
        "docs/README.md: no heading for guide/a.md#code",
        "docs/README.md: no file for gone.png",
        "docs/guide/a.md: no heading for #index",
    ],
    broken_citations: ["editor/a.c: no docs/a.md"],
    unlisted_pages: ["docs/guide/b.md: not in the index"],
    unused_pictures: ["docs/images/spare.png: on no page"],
}


def report(name: str, found: list[str], expected: list[str]) -> bool:
    passed = found == expected
    print("ok -" if passed else "not ok -", name)
    if not passed:
        for mistake in found:
            print("#", mistake)
    return passed


def main() -> int:
    root = Path(__file__).resolve().parents[2]
    results = []
    print(f"1..{2 * len(CHECKS)}")
    with tempfile.TemporaryDirectory() as folder:
        made_up = Path(folder).resolve()
        for name, text in MADE_UP_TREE.items():
            (made_up / name).parent.mkdir(parents=True, exist_ok=True)
            (made_up / name).write_text(text, encoding="utf-8")
        for check, mistakes in CHECKS.items():
            name = check.__name__.replace("_", " ")
            results.append(report(f"{name} are found", list(check(made_up)), mistakes))
            results.append(report(f"there are no {name}", list(check(root)), []))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
