"""Each way of installing runs the main job outside the checkout."""

import configparser
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import threading
import zipfile
from contextlib import suppress

import psutil
import pytest
from patience import PATIENCE
from synthetic import CHECKOUT, EXAMPLE, QGIS_PROCESS, read

import vhr_landcover

WITHOUT_QGIS = """
import sys
sys.modules["qgis"] = sys.modules["PyQt5"] = None
import numpy as np, vhr_landcover as vhr
vhr.classify(sys.argv[1], sys.argv[2], "code", "map.tif", output_report="report.html")
image, labels = np.random.default_rng(0).random((3, 60, 60)), np.zeros((60, 60), int)
image[:, 30:] += 1; labels[5:15, 5:15] = 7; labels[45:55, 5:15] = 9
print(vhr.__file__, *vhr.classify_array(image, labels).classes[[20, 40], 50])
"""


def output_of(*command, **options):
    finished = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=PATIENCE, **options)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def lend_compiled_loops(package):
    """Spares a copy of the package from compiling again. numba uses the files only if they fit its source."""
    for compiled in CHECKOUT.glob("core/**/*.nb[ic]"):
        target = package / compiled.relative_to(CHECKOUT)
        target.parent.mkdir(exist_ok=True)
        shutil.copyfile(compiled, target)


@pytest.fixture
def repository(tmp_path):
    """The files as they are now, committed or not, under a name that is not the package's."""
    folder = tmp_path / "land-cover"
    ignored = [line.strip("/") for line in (CHECKOUT / ".gitignore").read_text().split()]
    shutil.copytree(CHECKOUT, folder, ignore=shutil.ignore_patterns(".git", *ignored))
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "Snapshot"]):
        output_of("git", *arguments, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def plugin_zip(tmp_path_factory):
    path = tmp_path_factory.mktemp("dist") / "vhr_landcover.zip"
    output_of(CHECKOUT / "scripts" / "package", path)
    return zipfile.ZipFile(path)


class Profile:
    def __init__(self, folder, *left_out):
        self.folder, self.plugins = folder, folder / "profiles" / "default" / "python" / "plugins"
        self.plugins.mkdir(parents=True)
        kept = {name: value for name, value in os.environ.items() if name not in ("QGIS_PLUGINPATH", *left_out)}
        self.environment = {**kept, "QGIS_CUSTOM_CONFIG_PATH": str(folder)}

    def run(self, *arguments):
        return output_of(QGIS_PROCESS, *arguments, env=self.environment, cwd=self.folder)

    def classes_in_example(self):
        inputs = f"INPUT={EXAMPLE / 'image.tif'}", f"TRAINING={EXAMPLE / 'training.geojson'}", "CLASS_FIELD=code"
        self.run("run", "vhr:classify", "--", *inputs, f"OUTPUT={self.folder / 'map.tif'}")
        return set(read(self.folder / "map.tif").ravel())


def follow_the_cluster_page(clone, environment):
    """Its commands word for word, but on a free port. Returns their output and the addresses that were listened on."""
    starting, mapping, stopping = re.findall(
        r"```sh\n(.*?)```", (CHECKOUT / "docs" / "cluster.md").read_text(), re.DOTALL
    )
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    script = [f'qgis_process() {{ {QGIS_PROCESS} "$@"; }}', starting, "echo STARTED; read", mapping]
    script += ["echo MAPPED; read", stopping, "wait"]
    command = ["timeout", str(PATIENCE), "bash", "-ec", "\n".join(script).replace("8786", str(port))]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=clone, env=environment, start_new_session=True, **pipes) as shell:
        # A failed command would leave the cluster running, with the pipe open.
        threading.Thread(target=end_group_after, args=[shell], daemon=True).start()
        printed_before(shell, "STARTED")
        lend_compiled_loops(*clone.glob(".venv/lib/*/site-packages/vhr_landcover"))
        print(file=shell.stdin, flush=True)
        printed = printed_before(shell, "MAPPED")
        started = psutil.Process(shell.pid).children(recursive=True)
        sockets = [each for each in psutil.net_connections() if each.pid in {process.pid for process in started}]
        shell.stdin.write("\n")
        shell.stdin.close()
        assert shell.wait(PATIENCE) == 0
    return printed, {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}


def printed_before(shell, word):
    printed = ""
    for line in shell.stdout:
        if line.endswith(f"{word}\n"):
            return printed
        printed += line
    pytest.fail(printed)


def end_group_after(leader):
    leader.wait()
    with suppress(ProcessLookupError):
        os.killpg(leader.pid, signal.SIGKILL)


def test_the_zip_meets_the_plugin_repository_rules(plugin_zip):
    names = [name.split("/", 1) for name in plugin_zip.namelist()]
    assert {top for top, _ in names} == {"vhr_landcover"}
    files = {name for _, name in names}
    assert {"LICENSE", "__init__.py", "i18n/vhr_landcover_es.qm", "i18n/vhr_landcover_fr.qm"} <= files
    assert not [
        name for name in files if re.search(r"^(tests|scripts|benchmarks|\.)|__pycache__|\.(so|dll|pyc)$", name)
    ]
    assert os.path.getsize(plugin_zip.filename) < 25_000_000
    metadata = configparser.ConfigParser()
    metadata.read_string(plugin_zip.read("vhr_landcover/metadata.txt").decode())
    general = metadata["general"]
    assert all(general[key] for key in ("name", "description", "author", "email", "repository", "tracker", "homepage"))
    assert f'tracker = "{general["tracker"]}"' in (CHECKOUT / "pyproject.toml").read_text()
    assert general["icon"] in files
    assert all(package in general["about"] for package in ("numba", "scikit-learn", "threadpoolctl", "micromamba"))
    assert general["version"] == vhr_landcover.__version__
    assert f'version = "{general["version"]}"' in (CHECKOUT / "pyproject.toml").read_text()


def test_the_zip_in_a_fresh_profile_installs_what_it_needs_and_follows_the_cluster_page(
    plugin_zip, repository, tmp_path
):
    """One test, because installing and compiling take most of the time."""
    profile = Profile(tmp_path / "a profilé", "PYTHONPATH")
    plugin_zip.extractall(profile.plugins)
    profile.run("plugins", "enable", "vhr_landcover")
    installing = profile.run("run", "vhr:checksetup", "--", "INSTALL=true")
    assert re.search(r"(?s)VHR Land Cover is ready.*Compiling for this computer.*10\.\.\.20", installing)

    printed, listening = follow_the_cluster_page(repository, {**profile.environment, "PIP_COMPILE": "0"})
    assert "Mapping on 1 Dask workers" in printed
    assert "Compiling" not in printed
    assert listening == {"127.0.0.1"}
    local, remote = (read(repository / "demo-output" / name) for name in ("local.tif", "remote.tif"))
    assert set(local.ravel()) == {1, 2, 3, 4}
    assert (remote == local).all()
    assert not [path for name in ("numpy", "scipy") for path in profile.plugins.parent.glob(f"*/*/*/{name}")]


def test_a_clone_in_the_plugins_folder(repository, tmp_path):
    profile = Profile(tmp_path / "profile")
    output_of("git", "clone", repository.as_uri(), cwd=profile.plugins)
    profile.run("plugins", "enable", repository.name)
    assert profile.classes_in_example() == {1, 2, 3, 4}


def files_in(package):
    return {path.relative_to(package): path.read_bytes() for path in package.rglob("*") if path.is_file()}


def test_pip_and_a_script_without_qgis(repository, tmp_path):
    """A wheel and the repository's address install the same files, so one of them is run."""
    pip = sys.executable, "-m", "pip"
    output_of(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
    for folder, source in (("site", *tmp_path.glob("*.whl")), ("from-git", f"git+{repository.as_uri()}")):
        output_of(*pip, "install", "--no-deps", "--no-compile", "--target", tmp_path / folder, source)
    package = tmp_path / "site" / "vhr_landcover"
    assert files_in(package) == files_in(tmp_path / "from-git" / "vhr_landcover")
    lend_compiled_loops(package)
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    inputs = EXAMPLE / "image.tif", EXAMPLE / "training.geojson"
    printed = output_of(sys.executable, "-c", WITHOUT_QGIS, *inputs, env=environment, cwd=tmp_path)
    assert printed.split() == [str(package / "__init__.py"), "7", "9"]
    assert set(read(tmp_path / "map.tif").ravel()) == {1, 2, 3, 4}
    assert (package / "py.typed").exists()
    assert "Confusion matrix" in (tmp_path / "report.html").read_text()
