from ..core.methods.mfsccrf.settings import MfscCrfSettings
from ..core.runtime.messages import phrase
from ..core.setup.dependencies import FOR_SVMS
from .plumbing.classifier import Classifier


class MfscCrf(Classifier):
    algorithm_id = "mfsccrf"
    needs = FOR_SVMS
    settings = MfscCrfSettings
    keywords = phrase("supervised,superpixels,GLCM,SIFT,conditional random field,SVM")
    summary = phrase(
        "Good for drone and aerial images of villages and farmland, where classes share colours but differ in "
        "texture and structure.\n\n"
        "It judges each superpixel by colour, by texture and by local edges, combines the three verdicts, and "
        "smooths them with a conditional random field."
    )
