"""Why a dependency cannot be used, and what to do about it."""

from __future__ import annotations

import re
import sys

from ..runtime.messages import Message, UserError
from .dependencies import Status

_REFUSED_SIGNATURE = re.compile("different Team IDs|library validation|not valid for use in process", re.IGNORECASE)
_REFUSED_MEMORY = "cannot allocate executable memory"


class NotInstalled(UserError):
    """Check setup can mend it."""


class Unfit(UserError):
    """Only another QGIS can mend it."""


def unfit(cause: Message) -> Unfit:
    if sys.platform == "win32":
        remedy = Message("Install the current long-term release of QGIS instead.")
    elif sys.platform == "darwin":
        remedy = Message(
            "Install QGIS from conda-forge instead: {command}",
            command="conda create -n qgis -c conda-forge qgis scipy numba scikit-learn",
        )
    else:
        remedy = Message("Install another build of QGIS instead, such as that of a newer release of your system.")
    return Unfit("This QGIS cannot run VHR Land Cover. {cause} {remedy}", cause=cause, remedy=remedy)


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
    if sys.platform == "darwin":  # Nothing can be added to an application's bundle.
        return unfit(Message("Its own {package} cannot be imported ({reason}).", package=package, reason=status.error))
    return Unfit(
        "The Python package {package} cannot be imported ({reason}). It belongs to QGIS's own Python: "
        "add or repair it with the installer or package manager that QGIS came from.",
        package=package,
        reason=status.error,
    )
