"""Check a ZIP as plugins.qgis.org does, but with Bandit's lowest severity too. Needs bandit and detect-secrets."""

import json
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

MOST_BYTES = 25_000_000
DATA = {".qm", ".tif", ".jpg", ".png"}  # All else must be text.
PROGRAMS = {".exe", ".dll", ".so", ".dylib", ".pyd", ".pyc", ".bat", ".cmd", ".ps1", ".sh"}


def results_of(folder: str, *command: str):
    finished = subprocess.run([sys.executable, "-m", *command, "."], cwd=folder, stdout=subprocess.PIPE, check=False)
    return json.loads(finished.stdout)["results"]


def faults(path: Path) -> Iterator[str]:
    if path.stat().st_size > MOST_BYTES:
        yield f"It has more than {MOST_BYTES} bytes."
    with zipfile.ZipFile(path) as archive, tempfile.TemporaryDirectory() as folder:
        for member in archive.infolist():
            name = Path(member.filename)
            is_binary = name.suffix not in DATA and b"\0" in archive.read(member)
            if is_binary or name.suffix in PROGRAMS or name.name[0] == "." or member.external_attr >> 16 & 0o111:
                yield f"{name}: binary, executable or hidden"
        archive.extractall(folder)
        for found in results_of(folder, "bandit", "--quiet", "--format", "json", "--recursive"):
            yield f"{found['filename']}:{found['line_number']}: {found['issue_text']}"
        for name, secrets in results_of(folder, "detect_secrets", "scan", "--no-verify", "--all-files").items():
            yield from (f"{name}:{found['line_number']}: {found['type']}" for found in secrets)


if __name__ == "__main__":
    zip_path = Path(sys.argv[1])
    if listed := "\n".join(faults(zip_path)):
        sys.exit(listed)
    print(f"{zip_path}: {zip_path.stat().st_size / 1e6:.1f} MB, and nothing found.")
