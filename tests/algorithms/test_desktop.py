import json
import os
import subprocess
from pathlib import Path


def test_the_example_batch_mode_the_model_builder_and_reloading(tmp_path, plugins_folder):
    settings = tmp_path / "config" / "profiles" / "default" / "QGIS"
    settings.mkdir(parents=True)
    # The news feed and the plugin index would reach for the network.
    (settings / "QGIS3.ini").write_text(
        "[PythonPlugins]\nvhr_landcover=true\nprocessing=true\n"
        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
        "[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
        "[plugin-manager]\nautomatically-check-for-updates=false\n"
    )
    environment = {
        **os.environ,
        "QT_QPA_PLATFORM": "xcb",
        "QGIS_PLUGINPATH": str(plugins_folder),
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "config"),
        "VHR_DESKTOP_RESULTS": str(tmp_path),
    }
    command = [
        "xvfb-run",
        "-a",
        "-s",
        "-screen 0 1500x1000x24",
        "timeout",
        "400",
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--code",
        Path(__file__).with_name("desktop_session.py"),
    ]
    subprocess.run(command, env=environment, cwd=tmp_path, check=True)
    present = {"provider": True, "actions": 1, "menu": 1}
    assert json.loads((tmp_path / "seen.json").read_text()) == {
        "heavy at start": [],
        "legend": ["road", "tree", "grass", "shadow"],
        "batch": ["batch0.tif", "batch1.tif"],
        "model": True,
        "loaded": present,
        "unloaded": {"provider": False, "actions": 0, "menu": 0, "modules": []},
        "reloaded": present,
    }
