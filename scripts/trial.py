"""From the ZIP to a map, in a real QGIS in which numba, scipy and scikit-learn cannot be imported.

Run it with QGIS's own Python. In a new profile it installs the ZIP, presses Install, paints on the example, maps the
whole image and checks it. Then it runs every algorithm through qgis_process. It downloads about 250 MB, and leaves
nothing behind.
"""

import argparse
import json
import os
import plistlib
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

HERE = Path(__file__).resolve().parent
REFUSED = ("numba", "scipy", "sklearn", "threadpoolctl")
CLASSIFIERS = ("classify", "emapsrc", "edthmm", "ssmedlda", "mfsccrf", "toposvm")
_ON_MACOS = ("qgis_process", "bin/qgis_process", "qgis_process.app/Contents/MacOS/qgis_process")
# The news feed, missing fonts and the plugin index would reach for the network.
_SETTINGS = """[PythonPlugins]
processing=true
{plugin}
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
[fonts]
downloadMissingFonts=false
[plugin-manager]
automatically-check-for-updates=false
"""
_SECONDS, _SECONDS_TO_START = 3600, 240


class Trial:
    def __init__(self, folder, engine=None, plugins=None):
        """`engine` is a Python to use in place of the button, and `plugins` a folder in place of the ZIP."""
        self.folder, self.profile = folder, folder / "config" / "profiles" / "default"
        for name in ("QGIS", "qgis.org", "python/plugins"):  # macOS keeps the settings in the second.
            (self.profile / name).mkdir(parents=True, exist_ok=True)
        for name in ("QGIS/QGIS3.ini", "QGIS/QGIS4.ini", "qgis.org/QGIS3.ini", "qgis.org/QGIS4.ini"):
            (self.profile / name).write_text(_SETTINGS.format(plugin="vhr_landcover=true" if plugins else ""))
        for name in REFUSED:  # QGIS looks in the profile first, on every system.
            (self.profile / "python" / f"{name}.py").write_text(f"raise ImportError('This QGIS has no {name}')\n")
        self.variables = {
            **{name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"},
            "QGIS_CUSTOM_CONFIG_PATH": str(folder / "config"),
            "QGIS_PLUGINPATH": str(plugins or self.profile / "python" / "plugins"),
            "VHR_DATA_FOLDER": str(folder / "data"),
            "VHR_CACHE_FOLDER": str(folder / "cache"),
            "VHR_ENGINE": str(engine or ""),
        }

    def desktop(self, **plan):
        """Returns what trial_session.py has noted, or raises its failure."""
        command = [program("qgis"), "--nologo", "--noversioncheck", "--code", HERE / "trial_session.py"]
        variables = {**self.variables, "VHR_TRIAL": json.dumps({"folder": str(self.folder), **plan})}
        if sys.platform == "linux" and shutil.which("xvfb-run"):
            command = ["xvfb-run", "-a", "-s", "-screen 0 1700x1100x24", *command]
            variables["QT_QPA_PLATFORM"] = "xcb"
        elif sys.platform == "linux" and not os.environ.get("DISPLAY"):
            sys.exit("QGIS's desktop needs a display. Install xvfb and xauth.")
        with subprocess.Popen(list(map(str, command)), env=variables, cwd=self.folder, start_new_session=True) as qgis:
            try:
                with suppress(subprocess.TimeoutExpired):
                    qgis.wait(_SECONDS_TO_START)
                if not (self.folder / "stuck.txt").exists():
                    raise RuntimeError("QGIS did not start the session. It may be showing a dialog.")
                qgis.wait(_SECONDS)
            finally:
                if qgis.poll() is None:
                    os.killpg(qgis.pid, signal.SIGTERM) if os.name == "posix" else qgis.kill()
        if not (self.folder / "session.json").exists():
            raise RuntimeError(f"QGIS ended before the session did.\n{(self.folder / 'stuck.txt').read_text()}")
        noted = json.loads((self.folder / "session.json").read_text(encoding="utf-8"))
        if "failure" in noted:
            raise RuntimeError("\n".join(f"{title}: {value}" for title, value in noted.items()))
        return noted

    def process(self, *arguments):
        variables = {**self.variables, **({"QT_QPA_PLATFORM": "offscreen"} if sys.platform == "linux" else {})}
        command = [program("qgis_process"), *map(str, arguments)]
        done = subprocess.run(command, env=variables, cwd=self.folder, timeout=_SECONDS, capture_output=True)
        said = (done.stdout + done.stderr).decode(errors="replace")
        if done.returncode or "Traceback" in said:
            raise RuntimeError(f"{' '.join(command)}\n{said}")
        return said

    def run(self, algorithm, parameters):
        said = self.process("run", f"vhr:{algorithm}", "--", *(f"{name}={value}" for name, value in parameters.items()))
        for path in (value for name, value in parameters.items() if name.startswith("OUTPUT")):
            if not (self.folder / path).stat().st_size:
                raise RuntimeError(f"vhr:{algorithm} left {path} empty.")
        return said


def every_algorithm(image, training, validation):
    """The parameters of each, in an order in which they can run. Relative paths are in the trial's folder."""
    given = {"INPUT": str(image), "TRAINING": str(training), "CLASS_FIELD": "code"}
    on_map, report = {"INPUT": "classify.tif"}, lambda name: {"OUTPUT_REPORT": f"{name}.html"}
    return {
        "checksetup": {},
        **{name: {**given, "OUTPUT": f"{name}.tif", "OUTPUT_MODEL": f"{name}.vhrmodel"} for name in CLASSIFIERS},
        "applymodel": {"INPUT": str(image), "MODEL": "classify.vhrmodel", "OUTPUT": "applied.tif"},
        "compare": {**given, "METHODS": 0, "FOLDS": 2, **report("compare")},
        "sample": {**on_map, "COUNT": 50, "OUTPUT": "points.gpkg"},
        "assess": {**on_map, "REFERENCE": str(validation), "CLASS_FIELD": "code", **report("assess")},
        "cover": {**on_map, "ZONES": str(validation), "OUTPUT": "cover.gpkg"},
        "change": {"BEFORE": "classify.tif", "AFTER": "emapsrc.tif", "OUTPUT": "change.tif", **report("change")},
        "polygonize": {**on_map, "SIMPLIFY": 0.5, "OUTPUT": "polygons.gpkg"},
        "smooth": {**on_map, "IMAGE": str(image), "OUTPUT": "smooth.tif"},
        "features": {"INPUT": str(image), "OUTPUT": "features.tif"},
        "segment": {"INPUT": str(image), "OUTPUT": "regions.tif"},
        "mosaic": {"TILES": str(image), "OUTPUT": "mosaic.vrt"},
        "capture": {"INPUT": str(image), "OUTPUT": "captured.tif"},
    }


def program(name):
    """QGIS's `qgis` or `qgis_process`, near this Python. VHR_TRIAL_QGIS and VHR_TRIAL_QGIS_PROCESS name others."""
    python, found = Path(sys.executable), [os.environ.get(f"VHR_TRIAL_{name.upper()}")]
    if sys.platform == "win32" and "OSGEO4W_ROOT" in os.environ:
        root = Path(os.environ["OSGEO4W_ROOT"])
        found += root.glob("bin/qgis*-bin.exe" if name == "qgis" else "apps/qgis*/bin/qgis_process.exe")
    for contents in (folder for folder in python.parents if folder.match("*.app/Contents")):
        own = plistlib.loads((contents / "Info.plist").read_bytes()).get("CFBundleExecutable", "")
        found += [contents / "MacOS" / each for each in ([own] if name == "qgis" else _ON_MACOS)]
    # Debian 12's wrapper passes an option that its own qgis_process does not know.
    for path in (str(python.parent), None):
        found += [shutil.which(each, path=path) for each in (["qgis_process.bin"] * (name != "qgis") + [name])]
    return next((str(each) for each in found if each and os.path.isfile(each)), None) or sys.exit(f"No {name} found.")


def megabytes_in(folder):
    files = {(found := path.lstat()).st_ino or path: found.st_size for path in folder.rglob("*")}
    return sum(files.values()) // 10**6


def main(folder, archive, engine):
    trial = Trial(folder, engine)
    for title, value in trial.desktop(zip=str(archive), presses_button=not engine).items():
        print(f"{title}: {value}", flush=True)
    print(f"The engine on disk: {megabytes_in(folder / 'data')} MB", flush=True)
    example = trial.profile / "python" / "plugins" / "vhr_landcover" / "resources" / "example"
    runs = every_algorithm(*(example / name for name in ("image.tif", "training.geojson", "validation.geojson")))
    with suppress(RuntimeError):  # It fails where qgis_process shares the desktop's settings.
        trial.process("plugins", "enable", "vhr_landcover")
    if (listed := set(re.findall(r"vhr:(\w+)", trial.process("list")))) != set(runs):
        raise RuntimeError(f"The trial and the plugin differ in: {sorted(listed ^ set(runs))}")
    for algorithm, parameters in runs.items():
        started, said = time.monotonic(), trial.run(algorithm, parameters)
        if algorithm == "checksetup" and not re.search(r"READY:\s*true", said):
            raise RuntimeError(said)
        print(f"vhr:{algorithm}: {time.monotonic() - started:.1f} s", flush=True)
    print("Passed.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("zip", type=Path)
    parser.add_argument("--engine", help="a Python or an environment to use, so that nothing is downloaded")
    parser.add_argument("--keep", type=Path, help="a new folder for the profile, the outputs and the screenshots")
    options = parser.parse_args()
    scratch = (options.keep or Path(tempfile.mkdtemp(prefix="vhr"))).resolve()
    try:
        main(scratch, options.zip.resolve(), options.engine and os.path.abspath(options.engine))
    except RuntimeError as failure:
        sys.exit(f"Failed: {failure}")
    finally:
        if not options.keep:
            shutil.rmtree(scratch, ignore_errors=True)
