import io
import json
import pickle
import tracemalloc
import zipfile
from functools import cache

import numpy as np
import pytest
from synthetic import LIGHT, label_array, stripes

from vhr_landcover import UserError, apply_model_to_array, classify_array, load_model
from vhr_landcover.core.io.model_file import model_to_bytes, read_model

ODD_VALUES = [None, -1, 0, 1, 2**31, 1e300, float("nan"), "x", [], {}, [0], True]


@cache
def saved(method):
    return model_to_bytes(classify_array(stripes(), label_array(), method=method, **LIGHT[method]).model)


def members_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def npy(array):
    content = io.BytesIO()
    np.save(content, array)
    return content.getvalue()


def with_member(method, name, data):
    return zipped({**members_of(saved(method)), name: data})


def refusal(content):
    with pytest.raises(UserError) as raised:
        read_model(io.BytesIO(content), "m.vhrmodel")
    return str(raised.value)


def survives(content):
    """True if the model is accepted, in which case it must also run."""
    try:
        result = apply_model_to_array(stripes()[:, :24, 20:44], read_model(io.BytesIO(content), "m"))
    except UserError:
        return False
    assert set(result.classes.ravel()) <= set(result.model.legend.codes)
    return True


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], (dict, list)):
            yield from places(node[key])


def test_holds_only_json_and_plain_arrays_and_reads_back_whole(method):
    members = members_of(saved(method))
    assert json.loads(members.pop("model.json"))["format_version"] == 3
    assert all(np.load(io.BytesIO(data), allow_pickle=False).dtype.kind in "fiu" for data in members.values())
    assert model_to_bytes(read_model(io.BytesIO(saved(method)), "m")) == saved(method)


def test_fuzzed_header(method):
    random, members = np.random.default_rng(0), members_of(saved(method))
    outcomes = []
    for _ in range(250):
        header = json.loads(members["model.json"])
        spots = list(places(header))
        node, key = spots[random.integers(len(spots))]
        node[key] = ODD_VALUES[random.integers(len(ODD_VALUES))]
        outcomes.append(survives(zipped({**members, "model.json": json.dumps(header)})))
    assert 0 < sum(outcomes) < 100


def test_fuzzed_arrays(method):
    fuzz_arrays(members_of(saved(method)))


def test_fuzzed_arrays_of_pretrained_features(weights):
    model = classify_array(stripes(), label_array(), pretrained=True, trees=5).model
    fuzz_arrays(members_of(model_to_bytes(model)), ("fitted/head", "fitted/describer/tokens"))


def fuzz_arrays(members, prefixes=""):
    random, outcomes = np.random.default_rng(0), []
    for name in [name for name in members if name.endswith(".npy") and name.startswith(prefixes)]:
        array = np.load(io.BytesIO(members[name]))
        if not array.size:  # of a part that the model lacks
            continue
        changes = [array[:-1], array[..., None], array.astype(np.uint8), array[:0], np.zeros_like(array)]
        for value in (np.nan, 1e11, -1e11, 1e30) if array.dtype.kind == "f" else (-1, -300, 7, 2**31 - 1):
            changes.append(array.copy())
            changes[-1].flat[random.integers(array.size)] = value
        outcomes += [survives(zipped({**members, name: npy(changed)})) for changed in changes]
    assert 0 < np.mean(outcomes) < 0.6


def test_fuzzed_bytes():
    random, content = np.random.default_rng(0), saved("emapsrc")
    for length in range(0, len(content), len(content) // 50):
        assert "damaged" in refusal(content[:length])
    outcomes = []
    for stored in (content, zipped(members_of(content))):
        for _ in range(300):
            damaged = np.frombuffer(stored, np.uint8).copy()
            damaged[-random.integers(1, 2000, 3)] = random.integers(256, size=3)
            outcomes.append(survives(damaged.tobytes()))
    assert np.mean(outcomes) < 0.5


def test_a_tree_that_loops_is_refused():
    children = np.load(io.BytesIO(members_of(saved("classify"))["fitted/forest/children.npy"]))
    children[0] = 0
    assert "children" in refusal(with_member("classify", "fitted/forest/children.npy", npy(children)))


def test_a_newer_format_asks_for_an_update():
    assert "newer version" in refusal(zipped({"model.json": json.dumps({"format_version": 4})}))


def test_pickles_are_never_loaded():
    assert "damaged" in refusal(pickle.dumps({"a": 1}))
    assert "damaged" in refusal(with_member("emapsrc", "fitted/atoms.npy", npy(np.array([print], object))))


def test_absurd_sizes_allocate_nothing():
    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(header, {"descr": "<f4", "fortran_order": False, "shape": (10**9, 31)})
    declared = bytearray(saved("emapsrc"))
    directory = declared.index(b"PK\x01\x02")
    declared[directory + 24 : directory + 28] = (2**32 - 2).to_bytes(4, "little")
    files = (
        with_member("emapsrc", "fitted/atoms.npy", header.getvalue()),
        bytes(declared),
        zipped({"model.json": "[" * 10**5}),
    )
    tracemalloc.start()
    assert all("damaged" in refusal(content) for content in files)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 << 20


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(UserError, match=r"Cannot read .*absent"):
        load_model(tmp_path / "absent.vhrmodel")
