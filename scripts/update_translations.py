"""Bring i18n/*.ts up to date with the source: add new strings as unfinished and drop those that are gone.

Qt's own extractor sees only tr() calls, and the core has no Qt.
"""

import ast
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parents[1]
CONTEXT = "VhrLandCover"
CREDIT = "Model-translated, and not reviewed by a native speaker."

# Calls that take text for users, and the places of those arguments.
TEXT_ARGUMENTS = {
    **dict.fromkeys(("phrase", "tr", "Message", "info", "warn", "text", "note"), (0,)),
    **dict.fromkeys(("UserError", "NoData", "NotInstalled", "EngineStopped", "Unfit"), (0,)),
    "setting": (1, 2),
    "source": (1, 2),
}


def strings_in(path: Path) -> Iterator[str]:
    calls = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        for place in TEXT_ARGUMENTS.get(name, ()):
            if place < len(call.args) and isinstance(argument := call.args[place], ast.Constant):
                yield str(argument.value)


def source_strings() -> list[str]:
    files = sorted(
        path for folder in ("algorithms", "core", "gui", "host") for path in CHECKOUT.glob(f"{folder}/**/*.py")
    )
    return list(dict.fromkeys(text for path in files for text in strings_in(path)))


def read_catalogue(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def write_catalogue(path: Path, translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.rpartition("_")[2], sourcelanguage="en")
    ElementTree.SubElement(root, "extra-credit").text = CREDIT
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for source in source_strings():
        message, known = ElementTree.SubElement(context, "message"), translations.get(source)
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(message, "translation", {} if known else {"type": "unfinished"}).text = known
    ElementTree.indent(root)
    document = ElementTree.tostring(root, "unicode")
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{document}\n', encoding="utf-8")


if __name__ == "__main__":
    for catalogue in sorted(CHECKOUT.glob("i18n/*.ts")):
        write_catalogue(catalogue, read_catalogue(catalogue))
        missing = sum(not text for text in read_catalogue(catalogue).values())
        print(f"{catalogue.name}: {missing} to translate")
