import subprocess
import sys

from synthetic import EXAMPLE

from vhr_landcover.core.engine.planning import running
from vhr_landcover.core.runtime import kernels
from vhr_landcover.core.runtime.job import Feedback

_RUNS_AFTER_COMPILING = """
import sys
from dataclasses import replace
plugins, example, output = sys.argv[1:]
sys.path.insert(0, plugins)
import vhr_landcover
from vhr_landcover.core.runs.compiling import compile_ahead

def loops():
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("vhr_landcover")]
    found = [value for module in modules for value in vars(module).values() if hasattr(value, "py_func")]
    return {(kernel.py_func.__name__, signature) for kernel in found for signature in kernel.signatures}

compile_ahead(vhr_landcover.Feedback())
ahead = loops()
for options in ({"tile_size": 1024}, {"tile_size": 256}, {"bands": [1], "pixel_size": 2}):
    vhr_landcover.classify(f"{example}/image.tif", f"{example}/training.geojson", "code", output, trees=5, **options)
live = vhr_landcover.LiveMap(f"{example}/image.tif", trees=5)
layer = vhr_landcover.read_layer(f"{example}/training.geojson", "code")
for strokes in (1, 4):
    live.train(replace(layer, order={each.id: each.id for each in layer.features[-strokes:]}))
    live.preview(0, 0, 99, 99), live.preview(5, 5, 99, 99)
assert ahead and loops() == ahead, loops() - ahead
assert "sklearn" not in sys.modules
"""


def test_after_compiling_ahead_no_run_compiles_or_imports_scikit_learn(plugins_folder, tmp_path):
    arguments = plugins_folder, EXAMPLE, tmp_path / "map.tif"
    done = subprocess.run([sys.executable, "-c", _RUNS_AFTER_COMPILING, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_compiling_is_announced_once_and_shows_progress():
    said, shown = [], []
    feedback = Feedback()
    feedback.info, feedback.progress = said.append, shown.append
    namespace = {}
    exec("def double(value): return 2 * value", namespace)  # Without a file, it cannot come from the cache.
    double = kernels.kernel(namespace["double"])
    with running(feedback):
        assert (double(1), double(1.5), double(2)) == (2, 3, 4)
    assert [text.split()[0] for text in said] == ["Compiling"]
    assert len(shown) == 2
    assert 0 < shown[0] < shown[1] < 0.1
