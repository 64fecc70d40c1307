"""Giving an older model's header, a format at a time, the entries under which today's code repeats its maps."""

from __future__ import annotations

from typing import Any


def migrate(header: Any) -> None:
    for step in (_from_1_to_2, _from_2_to_3)[header["format_version"] - 1 :]:
        step(header)


def _from_1_to_2(header: Any) -> None:
    header["sensor"] = {
        **header["sensor"], "band_names": [], "band_roles": [], "maps_fill": True,
        "more_bands": [], "height": 0, "is_resampled": False, "exposure": [],
    }  # fmt: skip
    header["scaling"] = {**header["scaling"], "has_height": False}
    header["fingerprints"] = []
    method_id, settings, fitted = header["method_id"], header["settings"], header["fitted"]
    if method_id == "classify":
        fitted["describer"] = {**fitted["describer"], "has_height": False, "profile_cell": 1}
        fitted["pins"], settings["reach"] = None, 96
        return
    settings["as_published"] = False
    if method_id == "emapsrc":
        settings["diagonal_neighbours"], settings["sharing"] = True, 0.0
        fitted["sparsity"] = settings["sparsity"]
    elif method_id == "edthmm":
        settings["weakest_edge"], settings["vote_step"] = 0.0, 1
        fitted["least_region"], fitted["keeps_reach"] = settings["least_region"], False
    elif method_id == "toposvm":
        fitted["shapes"]["large_contrasts"] = []


def _from_2_to_3(header: Any) -> None:
    header["sensor"] = {
        **header["sensor"], "scales": [], "offsets": [], "calibrated": [],
        "more_files": [], "percentiles": [], "converts_heights": False, "finds_height_gaps": False,
    }  # fmt: skip
    if header["method_id"] == "classify":
        fitted, header["settings"]["pretrained"] = header["fitted"], False
        fitted["cuts_pixels"], fitted["head"], fitted["describer"]["tokens"] = True, None, None
