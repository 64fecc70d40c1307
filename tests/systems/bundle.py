"""A stand-in for the Python that a QGIS brings: tiny packages of chosen versions, and wheels for the real pip.

Run as a script, it is the QGIS process: it calls the set-up code with only those packages in sight.
"""

import json
import os
import subprocess
import sys
import zipfile
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

CURRENT = {
    "numpy": "2.2.4",
    "scipy": "1.15.3",
    "GDAL": "3.10.3",
    "numba": "0.61.2",
    "threadpoolctl": "3.6.0",
    "scikit-learn": "1.6.1",
    "PyMaxflow": "1.3.2",
}
_MODULES = {"scipy": "scipy.ndimage", "GDAL": "osgeo.gdal_array", "scikit-learn": "sklearn.svm", "PyMaxflow": "maxflow"}
_CODE = {
    "numpy": "def arange(count): return range(int(count))",
    "numba": "def njit(**options): return lambda function: function",
}


def files_of(package, version, code):
    top, _, part = _MODULES.get(package, package).partition(".")
    source = f"__version__ = {version!r}\n{_CODE.get(package, '')}\n{code}"
    return {f"{top}/__init__.py": source, **({f"{top}/{part}.py": ""} if part else {})}


class Bundle:
    def __init__(self, folder, plugins_folder):
        self.folder, self.packages = folder, folder / "my profilé" / "packages"
        self.is_mac_application, self.qgis_version, self.starter = False, "3.40.0", ""
        self._plugins = plugins_folder
        (folder / "wheels").mkdir()
        self.environment = {**os.environ, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(folder / "wheels")}
        # Packages are rewritten within a second, which Python's bytecode cache would not notice.
        self.environment["PYTHONDONTWRITEBYTECODE"] = "1"
        self.data, self.channel = folder / "Zoë's dàta 数据", folder / "channel"
        self.environment.update(VHR_DATA_FOLDER=str(self.data), VHR_MIRROR=self.channel.as_uri())

    def ship(self, package, version, code=""):
        for name, source in files_of(package, version, code).items():
            path = self.folder / "site" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(source)
        if package in ("numpy", "scipy"):
            self.publish(package, version, "raise ImportError('this copy shadows the one in QGIS')")

    def ship_current(self, *left_out):
        for package in CURRENT.keys() - left_out:
            self.ship(package, CURRENT[package])

    def publish(self, package, version, code="", needs=(), files=()):
        stem = f"{package.replace('-', '_')}-{version}"
        metadata = ["Metadata-Version: 2.1", f"Name: {package}", f"Version: {version}"]
        about = {
            "METADATA": "\n".join([*metadata, *(f"Requires-Dist: {each}" for each in needs), ""]),
            "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "RECORD": "",
        }
        with zipfile.ZipFile(self.folder / "wheels" / f"{stem}-py3-none-any.whl", "w") as wheel:
            for name, content in {**dict.fromkeys(files, ""), **files_of(package, version, code)}.items():
                wheel.writestr(name, content)
            for name, content in about.items():
                wheel.writestr(f"{stem}.dist-info/{name}", content)

    def publish_engine(self, **code):
        from systems.channel import write_channel

        write_channel(self.channel, **code)

    def check(self, **options):
        """Check setup, in a new session."""
        return self._session("check", **options)

    def start_a_run(self, **options):
        return self._session("run", **options)

    def open_the_panel(self):
        return self._session("panel")

    def installed(self):
        return sorted(path.name for path in self.packages.glob("*/*") if "-" not in path.name)

    def _session(self, action, **options):
        from patience import PATIENCE  # Out of reach when this file runs as a script.

        host = [str(self.packages), self.qgis_version, self.starter]
        path = [str(self.folder / "site"), str(self._plugins)]
        request = {"action": action, "host": host, "path": path, "is_mac": self.is_mac_application, **options}
        command = [sys.executable, "-B", __file__, json.dumps(request)]
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True, timeout=PATIENCE)
        assert done.returncode == 0, f"QGIS crashed with {done.returncode}: {done.stderr}"
        return SimpleNamespace(**json.loads(done.stdout))


def _be_qgis(action, host, path, is_mac, cancel_on="", python="", loaded=(), **wishes):
    sys.path[:] = [*path, *(entry for entry in sys.path if "-packages" not in entry)]
    from vhr_landcover.core.runtime.job import Feedback, Job
    from vhr_landcover.core.runtime.messages import Cancelled, UserError
    from vhr_landcover.core.setup import checkup, child, engine_choice, installer, readiness, trial

    host, said, missing, error, engine = trial.Host(Path(host[0]), *host[1:]), [], None, "", None
    if is_mac:
        prefix = "/Applications/QGIS.app/Contents/Frameworks"
        engine_choice.sys = SimpleNamespace(platform="darwin", prefix=prefix, version=sys.version)
    if python:
        child.find_interpreter = lambda: python
    feedback = Feedback()
    feedback.info = feedback.warning = said.append
    feedback.is_cancelled = lambda: bool(cancel_on) and any(host.folder.glob(cancel_on))
    installer.activate(host.folder)
    for module in loaded:
        import_module(module)
    try:
        if action == "check":
            missing = [each.package for each in checkup.check_setup(host, checkup.Wishes(**wishes), Job(feedback))]
        if action == "panel":
            said.append(str(checkup.what_installing_takes()))
            if not engine_choice.certain_engine():
                readiness.try_numba_if_new(host, Job(feedback))
        if action != "check":
            engine = engine_choice.engine_for(host)
    except (UserError, Cancelled) as raised:
        error = type(raised).__name__
        said.append(str(raised))
    print(
        json.dumps(
            {"log": "\n".join(said), "missing": missing, "error": error, "engine": engine and str(engine.python)}
        )
    )


if __name__ == "__main__":
    _be_qgis(**json.loads(sys.argv[1]))
