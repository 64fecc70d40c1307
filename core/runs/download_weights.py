"""Getting the pretrained network without QGIS."""

from __future__ import annotations

import os
from pathlib import Path

from ..runtime.job import Feedback, Job
from ..setup.weights import weights_file
from ..setup.weights_download import copy_weights, fetch_weights


def download_weights(folder: str | os.PathLike | None = None, *, feedback: Feedback | None = None) -> Path:
    """Get the weights that `pretrained=True` needs, unless they are here: facebook/dinov2-small, 88 MB.

    They come from the Hugging Face hub, through the package huggingface_hub, and are kept in your data folder.

    Parameters
    ----------
    folder : path, optional
        A folder that holds the network's model.safetensors, to copy it from instead.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel.

    Returns
    -------
    The verified file.

    Raises
    ------
    UserError
        If they cannot be had, or are not the right ones. Nothing is kept then.
    Cancelled
        If `feedback` asks to stop.
    """
    if folder is None:
        fetch_weights(Job(feedback), {})
    else:
        copy_weights(Path(folder).expanduser(), Job(feedback))
    return weights_file()
