from ..core.methods.edthmm.settings import EdtHmmSettings
from ..core.runtime.messages import phrase
from .plumbing.classifier import Classifier


class EdtHmm(Classifier):
    algorithm_id = "edthmm"
    settings = EdtHmmSettings
    keywords = phrase("supervised,texture,hidden Markov model,mean shift,object-based")
    summary = phrase(
        "Good for large natural patches with a texture of their own, such as forest, meadow, rock and water. "
        "It needs polygons that are big enough to show the texture.\n\n"
        "It divides the image into regions, scores the texture in a disc around each pixel with a hidden Markov "
        "model for each class, and lets the pixels of each region vote."
    )
