import json
import math
from collections import Counter
from datetime import date, datetime
from pathlib import Path

import numpy as np
import pytest

from vhr_landcover import Cancelled, UserError
from vhr_landcover.core.data.design import Draw
from vhr_landcover.core.data.image import Grid
from vhr_landcover.core.data.sources import DatumChoices, Feature, Layer, Plots, RasterSource
from vhr_landcover.core.remote.codec import decode, encode
from vhr_landcover.core.runtime.messages import Message
from vhr_landcover.core.settings.options import Running
from vhr_landcover.core.setup.remedies import NotInstalled


def crossed(value):
    text, buffers = encode(value, lambda other: type(other).__name__)
    return decode(text, bytearray().join(map(bytes, buffers)), lambda name: f"a reference to {name}")


@pytest.mark.parametrize(
    "value",
    [
        [None, True, 2**70, -math.inf, "é\udc80", b"\0\n", (), ["tuple"], {(1, 2): {3}, None: frozenset("a")}],
        [Path("a b"), date(2020, 2, 29), datetime(2020, 1, 1, 3), np.float32(0.1), np.int64(3), np.bool_(True)],
        RasterSource("a.tif", {1: [(-math.inf, 0.5)]}, [2], "", {3: ("a", "#fff")}, datums=DatumChoices((("a",) * 3,))),
        Layer("l", [Feature(1, b"\1", 2.0), Feature(2, b"", "2")], codes={"a": 1, 2: 2}, draws={1: Draw(4)}),
        Plots("p", [("a", int), ("b", date), ("c", bytes)], [[1, "2020-01-01", b"x"]], [b""]),
        [Grid(2, 3, is_sensor_view=True), Running(threads=2)],
    ],
)
def test_plain_data_keeps_its_values_and_its_types(value):
    assert repr(crossed(value)) == repr(value)


def test_arrays_of_any_layout_arrive_aligned_and_writable():
    whole = np.arange(24.0).reshape(2, 3, 4)
    sent = [whole.T, whole[:, ::2].astype(">i2"), whole > 5, np.zeros((0, 3), np.uint8), np.array(math.nan)]
    for before, after in zip(sent, crossed([b"odd", *sent])[1:]):
        assert (after.dtype, after.shape, after.tobytes()) == (before.dtype, before.shape, before.tobytes())
        assert after.flags.aligned and after.flags.writeable


def test_anything_else_stays_where_it_is():
    found = crossed([Counter("aa"), print, np.array([None]), iter(())])
    assert found[0] == {"a": 2}
    assert all(each.startswith("a reference to") for each in found[1:])


@pytest.mark.parametrize(
    "tree",
    [["record", "io.staging.Staging"], ["record", "data.image.replace"], ["array", 0, "O", [1]], ["type", "eval"]],
)
def test_nothing_but_plain_data_is_built(tree):
    with pytest.raises((TypeError, KeyError)):
        decode(json.dumps(tree).encode(), bytearray(8), str)


def test_errors_keep_their_kind_and_can_still_be_translated():
    class Unknown(ZeroDivisionError):
        pass

    sent = NotInstalled("{a:.1f} {b} {c}", a=np.float32(0.25), b=Message("in {x}", x=Path("p")), c=OSError("no"))
    error, cancelled, unknown = crossed([sent, Cancelled(), Unknown("https://ann:hush@example.org")])
    assert (type(error), str(error)) == (NotInstalled, str(sent))
    assert error.message.render(lambda text: text.replace("in", "dans")) == "0.2 dans p no"
    assert type(cancelled) is Cancelled
    assert type(unknown) is ZeroDivisionError
    assert not isinstance(unknown, UserError)
    assert "hush" not in f"{unknown} {unknown.__cause__}"
