"""Why a dependency cannot be used, and what to do about it."""

from __future__ import annotations

import re

from ..runtime.messages import Message, UserError
from .dependencies import Status
from .private_engine import MEGABYTES

_REFUSED_SIGNATURE = re.compile("different Team IDs|library validation|not valid for use in process", re.IGNORECASE)
_REFUSED_MEMORY = "cannot allocate executable memory"


class NotInstalled(UserError):
    """Check setup can mend it."""


class Unfit(NotInstalled):
    """QGIS's own Python cannot be made to serve, so Check setup installs the private engine."""

    cause: Message


def unfit(cause: Message) -> Unfit:
    error = Unfit(
        "QGIS's own Python cannot run VHR Land Cover. {cause} Run “Check setup” (vhr:checksetup) with “Install what "
        "is missing” (INSTALL=true) to download a private engine: about {megabytes} MB.",
        cause=cause,
        megabytes=MEGABYTES,
    )
    error.cause = cause
    return error


def problem_with(status: Status) -> UserError:
    """For a status that is not usable."""
    dependency, package = status.dependency, status.dependency.package
    if status.has_crashed:  # A private copy may well work where the system's does not.
        return NotInstalled(
            "The Python package {package} crashed in a trial ({reason}). Run “Check setup” (vhr:checksetup) "
            "with “Install what is missing” (INSTALL=true).",
            package=package,
            reason=status.error,
        )
    if _REFUSED_MEMORY in status.error:
        return unfit(Message("The system does not let it run the code that {package} compiles.", package=package))
    if _REFUSED_SIGNATURE.search(status.error):
        return unfit(
            Message("macOS does not let it load {package}, which QGIS's makers have not signed.", package=package)
        )
    if status.is_too_old:
        versions = {"package": package, "version": status.version, "least": dependency.least_version}
        if dependency.comes_with_qgis:
            return unfit(Message("It comes with {package} {version}, and {least} or later is needed.", **versions))
        return NotInstalled(
            "The Python package {package} is version {version}, and {least} or later is needed. Run “Check setup” "
            "(vhr:checksetup) with “Install what is missing” (INSTALL=true).",
            **versions,
        )
    if not dependency.comes_with_qgis:
        return NotInstalled(
            "The Python package {package} cannot be imported ({reason}). Run “Check setup” (vhr:checksetup) "
            "with “Install what is missing” (INSTALL=true).",
            package=package,
            reason=status.error,
        )
    return unfit(Message("Its own {package} cannot be imported ({reason}).", package=package, reason=status.error))
