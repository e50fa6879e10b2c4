"""Turns the manual into the pages that Help opens: render.py SOURCE_FOLDER OUTPUT_FOLDER DEPFILE."""

import html
import re
import shutil
import sys
from pathlib import Path

from markdown_it import MarkdownIt

CONTENTS = Path("docs/README.md")
PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="stylesheet" href="{top}manual.css">
<nav><a href="{top}{contents}">Gatewright manual</a></nav>
<main>
{body}</main>
</html>
"""


def anchor_of(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def render(text: str, top: str) -> str:
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(text)
    for token, following in zip(tokens, tokens[1:]):
        if token.type == "heading_open":
            token.attrSet("id", anchor_of(following.content))
    body = markdown.renderer.render(tokens, markdown.options, {})
    body = re.sub(r'(href="[^":#]*)\.md(?=[#"])', r"\1.html", body)
    title = html.escape(text.partition("\n")[0].lstrip("# "))
    return PAGE.format(title=title, top=top, contents=CONTENTS.with_suffix(".html"), body=body)


def main() -> None:
    source, output, depfile = (Path(word) for word in sys.argv[1:])
    files = [source / "README.md", *sorted((source / "docs").rglob("*"))]
    shutil.rmtree(output, ignore_errors=True)
    output.mkdir()
    shutil.copyfile(Path(__file__).with_name("manual.css"), output / "manual.css")
    for file in files:
        place = file.relative_to(source)
        (output / place).parent.mkdir(parents=True, exist_ok=True)
        if file.suffix == ".md":
            page = render(file.read_text("utf-8"), "../" * (len(place.parts) - 1))
            (output / place).with_suffix(".html").write_text(page, "utf-8")
        elif file.is_file():
            shutil.copyfile(file, output / place)
    needs = " ".join(str(file).replace(" ", "\\ ") for file in files)
    depfile.write_text(f"{output}: {needs}\n", "utf-8")


main()
