"""Each classifier and peer as its real command line, and what running it costs."""

import os
import shlex
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
METHODS = ("classify", "emapsrc", "edthmm", "ssmedlda", "mfsccrf", "toposvm")
PEERS = {"otb": "otbcli_ImageClassifier", "grass": "grass"}

_OTB_CHAIN = """
otbcli_ComputeImagesStatistics -il "$1" -out.xml statistics.xml
otbcli_TrainImagesClassifier -io.il "$1" -io.vd "$2" -io.imstat statistics.xml -io.out model.txt -classifier rf \
  -classifier.rf.max 12 -sample.vfn code -sample.vtr 0 -sample.bm 0 -sample.mt 1000 -rand 1
otbcli_ImageClassifier -in "$1" -imstat statistics.xml -model model.txt -out raw.tif
otbcli_ClassificationMapRegularization -io.in raw.tif -io.out "$3" -ip.radius 5
"""
_GRASS_STEPS = """
r.in.gdal -k input="$1" output=image
g.region raster=image.1
i.group group=bands subgroup=bands input="$(g.list raster pattern='image.*' separator=comma)"
v.in.ogr -o input="$2" output=training
v.to.rast input=training output=training use=attr attribute_column=code
i.gensigset trainingmap=training group=bands subgroup=bands signaturefile=signatures
i.smap group=bands subgroup=bands signaturefile=signatures output=classes
r.out.gdal -c input=classes output="$3"
"""
EARLIER_RELEASE = "e294e88"


def earlier_release(scratch):
    """A checkout of it, which can be imported from `scratch`."""
    folder = Path(scratch, "vhr_landcover")
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", CHECKOUT, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", EARLIER_RELEASE], check=True)
    return folder


def installed_peers():
    return [peer for peer, program in PEERS.items() if shutil.which(program)]


def algorithm_command(algorithm, checkout=CHECKOUT, **parameters):
    arguments = (f"{name}={value}" for name, value in parameters.items())
    return [checkout / "scripts" / "qgis-process", "run", f"vhr:{algorithm}", "--", *arguments]


def classifier_command(name, image, training, output, **parameters):
    if name == "otb":
        return ["bash", "-ec", _OTB_CHAIN, "-", image, training, output]
    if name == "grass":
        return ["grass", "-c", image, "project", "--exec", "bash", "-ec", _GRASS_STEPS, "-", image, training, output]
    return algorithm_command(name, INPUT=image, TRAINING=training, CLASS_FIELD="code", OUTPUT=output, **parameters)


def measure(command, **variables):
    """Seconds and peak megabytes of the whole process. Needs GNU time."""
    # PYTHONPATH names this checkout, which the command of another must not import.
    environment = {**os.environ, "PYTHONPATH": "", **variables}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # QGIS keeps its plugins' bytecode.
    with tempfile.TemporaryDirectory() as scratch:
        start = time.perf_counter()
        timed = ["/usr/bin/time", "-f", "%M", "-o", "peak.txt", *map(str, command)]
        finished = subprocess.run(timed, cwd=scratch, capture_output=True, text=True, env=environment)
        seconds = time.perf_counter() - start
        if finished.returncode:
            raise RuntimeError(f"{shlex.join(timed)}\n{finished.stdout[-2000:]}\n{finished.stderr[-2000:]}")
        return seconds, round(int(Path(scratch, "peak.txt").read_text()) / 1024)
