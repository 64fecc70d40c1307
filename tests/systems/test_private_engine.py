"""Making and removing the engine, with the real micromamba and a channel of tiny packages in place of the network."""

import hashlib
import json
import ntpath
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest
from systems.channel import MICROMAMBA, needs_micromamba, write_channel
from systems.loopback import LOGIN, as_the_proxy_of_qgis, serving

from vhr_landcover.core.runtime.job import Feedback, Job
from vhr_landcover.core.runtime.messages import Cancelled, UserError
from vhr_landcover.core.setup import engine_installer, engines, micromamba, private_engine
from vhr_landcover.core.setup.engine_installer import install_engine
from vhr_landcover.core.setup.engines import Engine
from vhr_landcover.core.setup.trial import Host

READY = "VHR Land Cover is ready."
HOST = Host(Path())


@pytest.fixture
def mirror(no_downloads, tmp_path, monkeypatch):
    """It also has a release of micromamba, behind a redirection. `spoil` may answer in its place."""

    def answer(request):
        path = request.path.removeprefix(server.address)
        if server.spoil(request):
            return
        if path.startswith("/release/"):
            request.send_response(302)
            request.send_header("Location", f"{server.address}/program")
            request.end_headers()
        elif (file := server.folder / path.lstrip("/")).is_file():
            request.reply(file.read_bytes())
        else:
            request.send_error(404)

    with serving(answer, monkeypatch) as server:
        server.folder, server.spoil = tmp_path / "served", lambda _: False
        write_channel(server.folder / "our-copy")
        monkeypatch.setenv("VHR_MIRROR", f"{server.address}/our-copy")
        monkeypatch.setattr(micromamba, "RELEASE", f"{server.address}/release")
        yield server


@pytest.fixture
def release(mirror, monkeypatch):
    """The machine has no micromamba of its own."""
    program = f'#!/bin/sh\ntouch "{mirror.folder}/ran"\nexec "{MICROMAMBA}" "$@"\n'.encode()
    (mirror.folder / "program").write_bytes(program)
    monkeypatch.setattr(micromamba, "own_programs", lambda _: [])
    monkeypatch.setitem(micromamba.DIGESTS, private_engine.conda_system(), hashlib.sha256(program).hexdigest())
    return mirror.folder / "program"


@pytest.fixture
def only_the_engine(qgis, monkeypatch):
    """The algorithm, without its slow trial of QGIS's own packages, and without compiling."""
    from vhr_landcover.algorithms import check_setup

    def cancelled(_):
        raise Cancelled

    monkeypatch.setenv("VHR_ENGINE", "private")
    monkeypatch.setattr(check_setup, "Core", cancelled)


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@needs_micromamba
def test_installing_and_removing_through_the_proxy_of_qgis(scene, mirror, release, only_the_engine, no_downloads):
    assert scene.run("checksetup")["MISSING"] == "engine"
    assert not mirror.asked
    with as_the_proxy_of_qgis(mirror):
        assert scene.run("checksetup", ENGINE=True).items() >= {"READY": True, "MISSING": ""}.items()
    assert scene.log.index("250 MB") < scene.log.index("micromamba") < scene.log.index("PyMaxflow 1.3.2: found")
    assert "distributed 2025.1: found" in scene.log
    assert (mirror.folder / "ran").exists()
    assert all(each.path.startswith(mirror.address) for each in mirror.asked)  # Only a proxy is given a whole URL.
    assert {each.headers["Proxy-Authorization"] for each in mirror.asked if "our-copy" in each.path} == {LOGIN}
    assert names_in(no_downloads / "engine") == ["vhr-0001"]
    assert "not both" in scene.refusal("checksetup", REMOVE_ENGINE=True, INSTALL=True)
    assert not scene.run("checksetup", REMOVE_ENGINE=True)["READY"]
    assert not no_downloads.exists()


@pytest.mark.parametrize(("fault", "reason"), [("other", "SHA-256"), ("absent", "MAMBA_EXE"), ("stalled", "Cancelled")])
def test_a_micromamba_that_does_not_arrive_whole_is_never_run(
    scene, mirror, release, only_the_engine, no_downloads, fault, reason
):
    from qgis.core import QgsProcessingFeedback

    def stall(request):
        request.reply(b"#", 1000)
        feedback.cancel()
        return mirror.ended.wait()

    feedback = QgsProcessingFeedback()
    release.write_bytes(release.read_bytes() + b"#")
    if fault == "absent":
        release.unlink()
    if fault == "stalled":
        mirror.spoil = stall
    with pytest.raises(Exception, match=reason):
        scene.run("checksetup", feedback, INSTALL=True)
    assert not (mirror.folder / "ran").exists()
    assert not no_downloads.exists()


@needs_micromamba
def test_the_users_own_conda_is_untouched_and_a_mirrors_password_is_not_kept(mirror, tmp_path, monkeypatch):
    home = tmp_path / "home"
    (home / ".conda").mkdir(parents=True)
    for name in (".condarc", ".mambarc", ".conda/condarc"):
        (home / name).write_text("pinned_packages: [python=2]\ndry_run: true\n")
    (home / ".conda" / "environments.txt").write_text("/mine\n")
    for name in ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "MAMBA_ROOT_PREFIX", "CONDA_PKGS_DIRS", "CONDA_PREFIX"):
        monkeypatch.setenv(name, str(home))
    monkeypatch.setenv("CONDARC", str(home / ".condarc"))
    monkeypatch.setenv("MAMBA_DRY_RUN", "true")
    before = {path: path.stat().st_mtime_ns for path in (home, *home.rglob("*"))}
    monkeypatch.setenv("VHR_MIRROR", os.environ["VHR_MIRROR"].replace("//", "//ana:hush@"))
    feedback, shares = Feedback(), []
    feedback.progress = shares.append
    kept = [path.read_bytes() for path in install_engine(HOST, Job(feedback)).folder.rglob("*") if path.is_file()]
    assert kept
    assert b"hush" not in b"".join(kept)
    assert all(each.headers["Authorization"] for each in mirror.asked)
    assert {path: path.stat().st_mtime_ns for path in (home, *home.rglob("*"))} == before
    assert shares[0] < 0.2 < shares[-1] == 1


@needs_micromamba
@pytest.mark.parametrize(
    ("fault", "reason"),
    [("package", "Check the network"), ("mirror", "repodata"), ("numba", "cannot use numba"), ("disk", "1500 MB")],
)
def test_a_failed_install_leaves_nothing(mirror, no_downloads, monkeypatch, fault, reason):
    channel = write_channel(mirror.folder / "our-copy", numba="1 / 0" * (fault == "numba"))
    if fault == "package":
        next(channel.glob("*/scipy*")).write_bytes(b"spoilt")
    if fault == "mirror":
        shutil.rmtree(channel)
    if fault == "disk":
        monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=10**9))
    with pytest.raises(UserError, match=reason) as raised:
        install_engine(HOST, Job())
    assert not any(noise in str(raised.value) for noise in ("mamba clean", "\\n"))
    assert not no_downloads.exists()


@needs_micromamba
def test_a_cancelled_install_leaves_nothing(mirror, no_downloads):
    mirror.spoil = lambda request: "scipy" in request.path and mirror.ended.wait()
    feedback = Feedback()
    feedback.is_cancelled = lambda: any("scipy" in each.path for each in mirror.asked)
    with pytest.raises(Cancelled):
        install_engine(HOST, Job(feedback))
    assert not no_downloads.exists()


@needs_micromamba
def test_cancel_after_the_engine_is_complete_says_that_it_stays(scene, mirror, only_the_engine):
    from qgis.core import QgsProcessingFeedback

    class Late(QgsProcessingFeedback):
        def pushInfo(self, _):
            if private_engine.private_engine():
                self.cancel()

    with pytest.raises(Exception, match="already complete, and stays"):
        scene.run("checksetup", Late(), INSTALL=True)
    with pytest.raises(Exception, match="Steps that had ended stand"):
        scene.run("checksetup", Late())
    assert private_engine.private_engine()


def test_removing_takes_the_downloads_of_a_killed_install(no_downloads):
    (no_downloads / "engine" / "vhr-tmp" / "p").mkdir(parents=True)
    engine_installer.remove_engines(Job())
    assert not no_downloads.exists()


@needs_micromamba
def test_two_installs_at_once_make_one_engine_and_clear_up_after_a_crash(mirror, no_downloads):
    for name in ("vhr-0007/bin", "vhr-tmp/p", "2020", "tmp"):
        (no_downloads / "engine" / name).mkdir(parents=True)
    assert private_engine.private_engine() is None
    with ThreadPoolExecutor() as pool:
        assert len(set(pool.map(lambda _: install_engine(HOST, Job()), "12"))) == 1
    assert names_in(no_downloads / "engine") == ["2020", "tmp", "vhr-0008"]


@needs_micromamba
def test_a_release_that_needs_other_packages_replaces_the_engine_once_its_own_works(mirror, no_downloads, monkeypatch):
    def become(version, *more):
        monkeypatch.setattr(engine_installer, "__version__", version)
        for module in (engine_installer, private_engine):
            monkeypatch.setattr(module, "PACKAGES", (*first, *more))

    first = private_engine.PACKAGES
    install_engine(HOST, Job())
    become("9.0", "extra>=2")
    assert private_engine.private_engine() is None
    with pytest.raises(UserError, match="extra"):
        install_engine(HOST, Job())
    assert names_in(no_downloads / "engine") == ["vhr-0001"]
    become("9.0", "extra")
    assert (install_engine(HOST, Job()).folder / "site" / "extra").is_dir()
    assert names_in(no_downloads / "engine") == ["vhr-0002"]
    become("8.0", "extra<2")  # in another profile
    install_engine(HOST, Job())
    assert names_in(no_downloads / "engine") == ["vhr-0002", "vhr-0003"]


@needs_micromamba
def test_the_engine_is_used_by_choice_and_repaired_on_request(bundle):
    bundle.ship_current()
    bundle.publish_engine()
    bundle.environment.pop("VHR_MIRROR")
    assert "set the variable VHR_ENGINE" in bundle.check(engine=True, mirror=str(bundle.channel)).log
    assert bundle.start_a_run().engine is None
    bundle.environment.update(VHR_ENGINE="private", VHR_MIRROR=str(bundle.channel))
    folder = Path(bundle.start_a_run().engine).parents[1]
    shutil.rmtree(folder / "site" / "scipy")
    assert bundle.check().missing == ["scipy"]

    bundle.environment["VHR_ENGINE"] = str(folder)
    assert "nothing is installed in it" in bundle.check(install=True).log
    bundle.environment["VHR_ENGINE"] = "private"
    assert READY in bundle.check(install=True).log
    assert names_in(bundle.data / "engine") == ["vhr-0002"]
    bundle.environment["VHR_ENGINE"] = str(folder)
    assert "there is no Python" in bundle.start_a_run().log


def test_a_disk_that_fills_meanwhile_is_named(no_downloads, tmp_path, monkeypatch):
    program = tmp_path / "micromamba"
    program.write_text('#!/bin/sh\n[ "$1" = --version ] && exec echo 2.9.0\necho "No space left on device"; exit 1\n')
    program.chmod(0o755)
    monkeypatch.setenv("MAMBA_EXE", str(program))
    with pytest.raises(UserError, match=r"Nothing was installed.*free space"):
        install_engine(HOST, Job(), str(tmp_path))
    assert not no_downloads.exists()


@pytest.mark.parametrize("mirror", ["bioconda", "--help", "https://", "ftp://host/copy"])
def test_a_mirror_cannot_be_another_channels_name(no_downloads, mirror):
    with pytest.raises(UserError, match="neither a folder nor an address"):
        install_engine(HOST, Job(), mirror)


def test_an_engine_gets_none_of_the_paths_of_qgis(tmp_path):
    (tmp_path / "conda-meta").mkdir()
    of_qgis = "PYTHONHOME PYTHONPATH GDAL_DATA GDAL_DRIVER_PATH GDAL_PAM_PROXY_DIR PROJ_LIB PROJ_DATA LD_LIBRARY_PATH"
    settings = {"GDAL_HTTP_PROXY": "proxy:80", "GDAL_DISABLE_READDIR_ON_OPEN": "YES", "PROJ_NETWORK": "OFF"}
    variables = Engine.in_folder(tmp_path).environment({**dict.fromkeys(of_qgis.split(), "/of-qgis"), **settings})
    assert "/of-qgis" not in json.dumps(variables)
    assert variables.items() >= {**settings, "PROJ_DATA": str(tmp_path / "share" / "proj")}.items()


def test_on_windows_only_the_engines_libraries_are_on_the_path(monkeypatch):
    monkeypatch.setattr(engines, "sys", SimpleNamespace(platform="win32"))
    folder = PureWindowsPath(r"C:\Users\Zoë N\engine")
    path = Engine(folder / "python.exe")._search_path({"PATH": r"C:\OSGeo4W\bin", "SYSTEMROOT": r"D:\Win"}).split(";")
    assert path[0] == str(folder)
    assert ntpath.join(folder, "Library", "bin") in path
    assert [each for each in path if not each.startswith(str(folder))] == [r"D:\Win\System32", r"D:\Win"]


def test_on_windows_the_package_cache_gets_a_short_path(monkeypatch, tmp_path):
    monkeypatch.setattr(engine_installer, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setenv("HOME", str(tmp_path))
    with engine_installer._package_cache(tmp_path / "AppData/Local/vhr_landcover/engine/vhr-tmp") as cache:
        assert cache.is_dir()
        assert len(rf"C:\Users\{'n' * 28}\{cache.relative_to(tmp_path)}") <= 45
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize(
    ("system", "machine", "kernel", "expected"),
    [
        ("darwin", "x86_64", "xnu-11215.41.3~2/RELEASE_ARM64_T8103", "osx-arm64"),
        ("darwin", "x86_64", "xnu-8796.141.3~6/RELEASE_X86_64", "osx-64"),
        ("win32", "ARM64", "10.0.26100", "win-64"),
        ("linux", "aarch64", "#1 SMP", "linux-aarch64"),
    ],
)
def test_every_system_has_a_release(monkeypatch, system, machine, kernel, expected):
    monkeypatch.setattr(private_engine, "sys", SimpleNamespace(platform=system))
    monkeypatch.setattr(private_engine, "platform", SimpleNamespace(machine=lambda: machine, version=lambda: kernel))
    assert private_engine.conda_system() == expected
    assert len(micromamba.DIGESTS[expected]) == 64
