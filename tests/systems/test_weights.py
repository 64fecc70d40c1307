"""Getting the weights. The real client talks to a hub that the tests start, which has a small file."""

import hashlib
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from systems.loopback import LOGIN, as_the_proxy_of_qgis, serving

from vhr_landcover import Cancelled, Feedback, UserError, download_weights
from vhr_landcover.core.runtime.job import Job
from vhr_landcover.core.setup import weights as known
from vhr_landcover.core.setup.weights_download import fetch_weights

CONTENT = bytes(range(256)) * 4096


@pytest.fixture
def small(monkeypatch, no_downloads):
    monkeypatch.setattr(known, "BYTES", len(CONTENT))
    monkeypatch.setattr(known, "SHA256", hashlib.sha256(CONTENT).hexdigest())
    return no_downloads


@pytest.fixture
def hub(small, monkeypatch):
    def answer(request):
        if request.headers["Range"]:
            return request.send_error(404)
        request.reply(server.sent, len(CONTENT), ETag='"1"', X_Repo_Commit=known.REVISION)
        return server.stalls and request.command == "GET" and server.ended.wait()

    with serving(answer, monkeypatch) as server:
        server.sent, server.stalls = CONTENT, False
        monkeypatch.setenv("HF_ENDPOINT", server.address)
        yield server


def test_the_real_weights_come_by_name(weights):
    assert hashlib.sha256(weights.read_bytes()).hexdigest() == known.SHA256
    assert (weights, round(weights.stat().st_size / 1e6)) == (known.weights_file(), known.MEGABYTES)


def test_the_algorithm_downloads_on_request_through_the_proxy_and_sends_no_token(scene, hub, small, monkeypatch):
    from vhr_landcover.algorithms import check_setup

    monkeypatch.setattr(check_setup, "check_setup", lambda *_, **__: [])
    monkeypatch.setenv("HF_TOKEN", "hf_mine")
    assert not scene.run("checksetup")["HAS_WEIGHTS"]
    assert "not downloaded" in scene.log
    assert not hub.asked
    with as_the_proxy_of_qgis(hub):
        assert scene.run("checksetup", WEIGHTS=True)["HAS_WEIGHTS"]
    assert "88 MB" in scene.log
    assert known.weights_file().read_bytes() == CONTENT
    address = f"{hub.address}/facebook/dinov2-small/resolve/{known.REVISION}/model.safetensors"
    seen = {(each.path, each.headers["Proxy-Authorization"], each.headers["Authorization"]) for each in hub.asked}
    assert seen == {(address, LOGIN, None)}
    assert len(list(small.rglob("*.*"))) == 2  # the file and its stamp


def test_two_downloads_at_once_are_one(hub):
    with ThreadPoolExecutor() as pool:
        assert len(set(pool.map(lambda _: download_weights(), "12"))) == 1
    assert [each.command for each in hub.asked].count("GET") == 1


@pytest.mark.parametrize(
    ("sent", "reason"), [(CONTENT[::-1], "SHA-256"), (CONTENT[:1000], "could not be downloaded")], ids=["other", "cut"]
)
def test_a_failed_download_leaves_nothing(hub, small, sent, reason):
    hub.sent = sent
    with pytest.raises(UserError, match=reason):
        download_weights()
    assert not small.exists()


def test_a_stalled_download_shows_its_progress_and_can_be_cancelled(hub, small):
    hub.sent, hub.stalls = CONTENT[: len(CONTENT) // 2], True
    feedback, shares = Feedback(), [0]
    feedback.progress, feedback.is_cancelled = shares.append, lambda: shares[-1] > 0.2
    with pytest.raises(Cancelled):
        download_weights(feedback=feedback)
    assert shares[-1] < 0.55
    assert not small.exists()


def test_a_full_disk_is_told_before_the_download(hub, small, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=5_000_000))
    with pytest.raises(UserError, match=r"89 MB are needed.*5 MB are free"):
        download_weights()
    assert not hub.asked
    assert not small.exists()


def test_weights_from_a_folder_are_hashed_again_only_when_they_change(small, tmp_path, monkeypatch):
    for content, reason in ((None, "no model.safetensors"), (b"version", "SHA-256"), (CONTENT[::-1], "SHA-256")):
        if content:
            (tmp_path / "model.safetensors").write_bytes(content)
        with pytest.raises(UserError, match=reason):
            download_weights(tmp_path)
        assert not small.exists()
    (tmp_path / "model.safetensors").write_bytes(CONTENT)
    kept = download_weights(tmp_path)
    with monkeypatch.context() as patch:
        known._is_verified.cache_clear()  # as in another process
        patch.delattr(known, "sha256_of")
        assert known.weights_file() == kept
    kept.write_bytes(CONTENT[::-1])
    os.utime(kept, (1, 1))
    with pytest.raises(UserError, match=r"damaged.*Check setup.*WEIGHTS=true.*download_weights"):
        known.weights_file()
    assert download_weights(tmp_path).read_bytes() == CONTENT


def test_a_missing_client_is_installed_for_the_one_download_but_never_by_a_script(small, bundle, monkeypatch):
    writing = """import pathlib
def hf_hub_download(name, file, local_dir, **_):
    pathlib.Path(local_dir).mkdir()
    pathlib.Path(local_dir, file).write_bytes(bytes(range(256)) * 4096)
class constants: pass"""
    bundle.ship("huggingface_hub", "0.10", writing)
    bundle.publish("huggingface_hub", "1.0", writing)
    bundle.publish("socksio", "1.0")
    monkeypatch.syspath_prepend(bundle.folder / "site")
    for name in ("PIP_NO_INDEX", "PIP_FIND_LINKS"):
        monkeypatch.setenv(name, bundle.environment[name])
    with pytest.raises(UserError, match="pip install"):
        download_weights()
    fetch_weights(Job(), {}, may_install=True)
    assert known.weights_file().read_bytes() == CONTENT
    assert not list(small.rglob("hugging*"))
