"""Our network against that of `transformers`, which needs PyTorch. It prints the values that the tests pin.

python benchmarks/network_reference.py tokens.npz          # where torch and transformers are installed
scripts/python benchmarks/network_reference.py tokens.npz  # compares
"""

import sys
from pathlib import Path

import numpy as np

SHAPES = (5, 7), (18, 18), (37, 37)  # patches


def picture_of(rows, columns):
    y, x = np.indices((14 * rows, 14 * columns))
    return (np.stack([np.sin(x * y / 300), np.cos(x / 5), (x // 9 + y // 13) % 3 - 1]) / 2 + 0.5).astype(np.float32)


def write_reference(path):
    import torch
    from transformers import AutoModel

    model, tokens = AutoModel.from_pretrained("facebook/dinov2-small").eval(), []
    mean, deviation = torch.tensor([[0.485, 0.456, 0.406], [0.229, 0.224, 0.225]])[..., None, None]
    with torch.no_grad():
        for shape in SHAPES:
            found = model(((torch.tensor(picture_of(*shape)) - mean) / deviation)[None], output_hidden_states=True)
            tokens.append(torch.nn.functional.layer_norm(torch.cat(found.hidden_states[1:])[:, 1:], (384,), eps=1e-6))
    np.savez(path, *(each.numpy() for each in tokens))
    print("Block 8 of the first picture, [::17, ::100]:", tokens[0][7, ::17, ::100].numpy().round(4).tolist())


def compare(path):
    from vhr_landcover.core.pretrained.network import Network
    from vhr_landcover.core.setup.weights import weights_file

    network = Network(weights_file(), 12)
    for shape, theirs in zip(SHAPES, np.load(path).values()):
        ours = np.array(list(network.tokens(picture_of(*shape))), float)
        cosines = (ours * theirs).sum(axis=2) / np.linalg.norm(ours, axis=2) / np.linalg.norm(theirs, axis=2)
        print(f"{shape}: the lowest cosine of any token after any block is {cosines.min():.6f}")


if __name__ == "__main__":
    (compare if Path(sys.argv[1]).exists() else write_reference)(sys.argv[1])
