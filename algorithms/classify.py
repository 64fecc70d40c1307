from ..core.methods.classify.settings import ClassifySettings
from ..core.runtime.messages import phrase
from .plumbing.classifier import Classifier


class Classify(Classifier):
    algorithm_id = "classify"
    group_id = "classification"
    settings = ClassifySettings
    keywords = phrase("supervised,classifier,train,random forest,machine learning,object-based")
    summary = phrase(
        "Makes a land-cover map from an image and a few labelled polygons, lines or points. Start here: it is the "
        "most accurate of the classifiers and needs no tuning.\n\n"
        "It learns each class's colour, texture, shape and surroundings, labels small patches of the image, and "
        "fits the boundaries to the image's edges.\n\n"
        "Draw about ten small polygons for each class, spread over the image and covering its variety, shaded "
        "parts included. Ask for the report to see the accuracy and what to draw next."
    )
