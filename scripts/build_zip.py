"""Build the ZIP for QGIS's plugin manager: what runs, its docs, and compiled translations."""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
SHIPPED = (
    "__init__.py", "plugin.py", "metadata.txt", "LICENSE", "README.md", "CHANGELOG.md", "py.typed",
    "algorithms/**/*.py", "gui/**/*.py", "host/*.py", "core/**/*.py", "resources/**/*.*", "docs/**/*.*",
)  # fmt: skip
# Debian's own lrelease is a wrapper that fails unless a Qt version has been selected.
LRELEASE = shutil.which("lrelease", path="/usr/lib/qt5/bin:/usr/lib/qt6/bin") or "lrelease"


def compile_translations(folder: Path) -> list[Path]:
    for source in sorted(CHECKOUT.glob("i18n/*.ts")):
        subprocess.run([LRELEASE, "-silent", source, "-qm", folder / f"{source.stem}.qm"], check=True)
    return sorted(folder.glob("*.qm"))


def build(target: Path) -> None:
    shipped = sorted(path for pattern in SHIPPED for path in CHECKOUT.glob(pattern) if ".aux" not in path.suffixes)
    members = {path.relative_to(CHECKOUT).as_posix(): path for path in shipped}
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        members.update({f"i18n/{path.name}": path for path in compile_translations(Path(scratch))})
        for name, path in members.items():
            archive.write(path, f"vhr_landcover/{name}")


if __name__ == "__main__":
    build(Path(sys.argv[1]))
    print(f"Wrote {sys.argv[1]}")
