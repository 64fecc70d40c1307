from ..core.methods.toposvm.settings import TopographicSvmSettings
from ..core.runtime.messages import phrase
from ..core.setup.dependencies import FOR_SVMS
from .plumbing.classifier import Classifier


class TopographicSvm(Classifier):
    algorithm_id = "toposvm"
    needs = FOR_SVMS
    settings = TopographicSvmSettings
    keywords = phrase("supervised,tree of shapes,level sets,SVM")
    summary = phrase(
        "Good when classes of one colour differ in size, such as shadows and lakes, and you have many scattered "
        "training points.\n\n"
        "It adds the area and perimeter of the most distinct shape around each pixel to its band values, and "
        "classifies them with a support vector machine."
    )
