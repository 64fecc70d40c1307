"""The pipes and the child's life, with a real child that imports nothing heavy."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from patience import PATIENCE

from vhr_landcover import Cancelled, Feedback, UserError
from vhr_landcover.core.remote import process as process_module
from vhr_landcover.core.remote.process import EngineProcess, EngineStopped


@pytest.fixture
def engine():
    started = EngineProcess(Path(sys.executable), dict(os.environ))
    yield started
    started.stop()


def libc_of(engine):
    """Its calls hold the GIL."""
    return engine.peer.module("runtime.machine").ctypes.PyDLL(None)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_what_libraries_print_and_read_does_not_touch_the_pipes(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('hello', end='', flush=True)")
    engine = EngineProcess(Path(sys.executable), {**os.environ, "PYTHONPATH": str(tmp_path)})
    libc = libc_of(engine)
    assert (libc.puts(b"noise"), libc.fflush(None), libc.getchar()) == (6, 0, -1)
    assert engine.peer.module("runtime.messages").listing([b"x" * 3_000_000]) == str(b"x" * 3_000_000)
    engine.stop()


def test_a_worker_thread_calls_back_and_an_object_goes_when_it_is_dropped(engine):
    class Told(Feedback):
        def translate(self, template):
            return template.upper()

        def warning(self, text):
            told.append((text, threading.get_ident()))

    told, job = [], engine.peer.module("runtime.job").Job(Told(), 2)
    assert list(job.map(lambda number: (number, threading.get_ident()), [1, 2, 3]))[2] == (3, threading.get_ident())
    job.warn("careful")
    assert told == [("CAREFUL", threading.get_ident())]
    with pytest.raises(ZeroDivisionError):
        job.call(lambda: 1 / 0)
    scratch = engine.peer.module("setup.child").tempfile.TemporaryDirectory()
    folder = Path(scratch.name)
    assert folder.is_dir()
    del scratch
    assert not hasattr(job, "absent")
    assert not folder.exists()


def test_sending_a_large_layer_can_be_cancelled(engine):
    listing, engine.wants_to_stop = engine.peer.module("runtime.messages").listing, lambda: True
    with pytest.raises(Cancelled):
        listing([b""] * 20_000)
    engine.wants_to_stop = bool
    assert listing("ab") == "a, b"


def test_an_engine_that_ignores_cancel_is_killed_and_leaves_nothing(engine, tmp_path, monkeypatch):
    monkeypatch.setattr(process_module, "_SECONDS_TO_CANCEL", 0.05)
    (tmp_path / "map.tif").write_text("earlier")
    staging, scratch = engine.peer.module("io.staging").Staging(), engine.peer.module("setup.child").tempfile.mkdtemp()
    staging.claim_raster(tmp_path / "map.tif"), staging.claim_set(tmp_path / "a.shp", [])
    sleep, engine.wants_to_stop = libc_of(engine).sleep, lambda: True
    assert len(list(tmp_path.iterdir())) == 4
    with pytest.raises(Cancelled):
        sleep(100_000)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("map.tif", "earlier")]
    assert not engine.is_alive
    assert not Path(scratch).parent.exists()


def test_a_file_that_was_moved_away_comes_back_after_a_crash(engine, tmp_path):
    (tmp_path / "map.tif").write_text("earlier")
    os.rename(tmp_path / "map.tif", engine.peer.module("io.replacing").hidden_beside(tmp_path / "map.tif", "old"))
    with pytest.raises(EngineStopped, match=r"crashed.*Segmentation fault"):
        libc_of(engine)["raise"](int(signal.SIGSEGV))
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("map.tif", "earlier")]


def test_what_is_no_python_is_named(tmp_path):
    with pytest.raises(UserError, match="absent, does not start"):
        EngineProcess(tmp_path / "absent", {})
    broken = EngineProcess(Path(sys.executable), {"PYTHONHOME": str(tmp_path)})
    with pytest.raises(EngineStopped, match=r"Check setup.*Fatal Python error"):
        broken.peer.module("runtime.job")


@pytest.mark.parametrize("library", ["CDLL", "PyDLL"], ids=["in a kernel", "holding the GIL"])
def test_the_engine_dies_with_qgis(plugins_folder, tmp_path, library):
    script = f"""
import os, pathlib, sys
from vhr_landcover.core.remote.process import EngineProcess
engine = EngineProcess(pathlib.Path(sys.executable), dict(os.environ))
engine.peer.module("io.staging").Staging().claim(sys.argv[1])
libc = engine.peer.module("runtime.machine").ctypes.{library}(None)
lock = engine.peer.module("runtime.machine").ctypes.create_string_buffer(64)
libc.pthread_mutex_lock(lock)
wait = libc.pthread_mutex_lock
print(engine.pid, flush=True)
wait(lock)"""
    command, variables = [sys.executable, "-c", script, tmp_path / "map.tif"], {**os.environ, "TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, cwd=plugins_folder, env=variables, stdout=subprocess.PIPE) as qgis:
        pid = int(qgis.stdout.readline())
        # Only the mutex is waited for without a time limit, and with a value of 2.
        wait_until(lambda: Path(f"/proc/{pid}/syscall").read_text().split()[2:4] == ["0x80", "0x2"])
        qgis.kill()
    wait_until(lambda: not is_running(pid))
    assert library == "PyDLL" or not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGINT], ids=["killed", "cancelled"])
def test_an_installer_and_what_it_starts_end_with_qgis(plugins_folder, tmp_path, ending):
    script = """
import os, signal, sys
from vhr_landcover.core.runtime.job import Job
from vhr_landcover.core.setup.child import run_program
signal.signal(signal.SIGINT, lambda *_: job.stop())
job, command = Job(), ["/bin/sh", "-c", 'sleep 600 & echo $$ $! > "$0"; wait', sys.argv[1]]
run_program(command, os.environ, job, lambda: print(flush=True))"""
    command, variables = [sys.executable, "-c", script, tmp_path / "pids"], {**os.environ, "TMPDIR": str(tmp_path)}
    (tmp_path / "pids").touch()
    with subprocess.Popen(command, cwd=plugins_folder, env=variables, stdout=subprocess.PIPE) as qgis:
        qgis.stdout.readline()
        wait_until((tmp_path / "pids").read_text)
        pids = (tmp_path / "pids").read_text().split()
        assert [*map(is_running, pids)] == [True, True]
        qgis.send_signal(ending)
        qgis.wait()
    wait_until(lambda: not any(map(is_running, pids)))
