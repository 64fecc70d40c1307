from ..core.methods.ssmedlda.settings import SsMedLdaSettings
from ..core.runtime.messages import phrase
from .plumbing.classifier import Classifier


class SsMedLda(Classifier):
    algorithm_id = "ssmedlda"
    settings = SsMedLdaSettings
    keywords = phrase("semi-supervised,topic model,hyperspectral,Gibbs sampling")
    summary = phrase(
        "Good for many scattered training points, and for hyperspectral images.\n\n"
        "It learns the image's typical colours (topics) from labelled and unlabelled pixels alike, and classifies "
        "each pixel by the mix of topics among its similar neighbours."
    )
