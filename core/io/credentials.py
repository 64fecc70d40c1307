"""QGIS's way of giving a cloud source its keys: PATH|credential:KEY=VALUE."""

from __future__ import annotations

import os
import re

from osgeo import gdal

from ..runtime.messages import UserError

_OPTION = re.compile(r"\|credential:([^|=]*)=?([^|]*)")
_BUCKET = re.compile(r"/vsi(?:s3|gs|az|adls|oss|swift|curl|webhdfs)(?:_streaming)?/(?:\w+://)?[^/]+")


def unlocked(source: str | os.PathLike) -> str:
    """The path without its credentials, which GDAL is told to use for the whole bucket, as QGIS does."""
    options, path = _OPTION.findall(os.fspath(source)), _OPTION.sub("", os.fspath(source))
    if options and (bucket := _BUCKET.search(path)):
        set_option = getattr(gdal, "SetPathSpecificOption", None) or getattr(gdal, "SetCredential", None)
        if set_option is None:
            raise UserError(
                "Credentials in the path of {path} need GDAL 3.5 or later. Set them as environment variables instead.",
                path=path,
            )
        for key, value in options:
            set_option(bucket.group(), key, value)
    return path
