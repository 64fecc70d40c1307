"""Build the ZIP for QGIS's plugin manager: what runs, its docs, and compiled translations."""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

CHECKOUT = Path(__file__).resolve().parents[1]
SHIPPED = (
    "__init__.py", "plugin.py", "LICENSE", "README.md", "CHANGELOG.md", "py.typed",
    "algorithms/**/*.py", "gui/**/*.py", "host/**/*.py", "core/**/*.py", "resources/**/*.*", "docs/**/*.*",
)  # fmt: skip
# Debian's own lrelease is a wrapper that fails unless a Qt version has been selected.
LRELEASE = shutil.which("lrelease", path="/usr/lib/qt5/bin:/usr/lib/qt6/bin") or "lrelease"


def compile_translations(folder: Path) -> list[Path]:
    for source in sorted(CHECKOUT.glob("i18n/*.ts")):
        subprocess.run([LRELEASE, "-silent", source, "-qm", folder / f"{source.stem}.qm"], check=True)
    return sorted(folder.glob("*.qm"))


def metadata() -> str:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    author = project["authors"][0]
    entries = {"author": author["name"], "email": author["email"], **project["urls"]}
    lines = [line for line in (CHECKOUT / "metadata.txt").read_text(encoding="utf-8").splitlines() if line[:1] != "#"]
    # QGIS reads it with configparser, to which % is special.
    return "\n".join([*lines, *(f"{key}={value.replace('%', '%%')}" for key, value in entries.items()), ""])


def build(target: Path) -> None:
    shipped = sorted(path for pattern in SHIPPED for path in CHECKOUT.glob(pattern) if ".aux" not in path.suffixes)
    members = {path.relative_to(CHECKOUT).as_posix(): path for path in shipped}
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        members.update({f"i18n/{path.name}": path for path in compile_translations(Path(scratch))})
        members["metadata.txt"] = Path(scratch) / "metadata.txt"
        members["metadata.txt"].write_text(metadata(), encoding="utf-8")
        for name, path in members.items():
            archive.write(path, f"vhr_landcover/{name}")


if __name__ == "__main__":
    build(Path(sys.argv[1]))
    print(f"Wrote {sys.argv[1]}")
    if "example.org" in metadata():
        print("Before publishing it, replace the example.org addresses in pyproject.toml.", file=sys.stderr)
