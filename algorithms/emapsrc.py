from ..core.methods.emapsrc.settings import EmapSrcSettings
from ..core.runtime.messages import phrase
from .plumbing.classifier import Classifier


class EmapSrc(Classifier):
    algorithm_id = "emapsrc"
    settings = EmapSrcSettings
    keywords = phrase("supervised,morphological profiles,sparse representation,graph cut")
    summary = phrase(
        "Good for built-up scenes, where objects of one colour differ in size and shape, such as roofs and roads.\n\n"
        "It describes each pixel by the bright and dark objects that it belongs to (attribute profiles), explains "
        "that description by a few training pixels (sparse representation), and smooths the result with a graph cut."
    )
