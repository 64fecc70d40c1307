"""The systems' own calls, mocked at the level of C: bytes at the offsets that their headers give."""

import ctypes
import struct
import sys
from types import SimpleNamespace

import pytest

from vhr_landcover.core.runtime import machine

GIB, HOST = 1 << 30, 2563


def write(address, layout, *values):
    ctypes.memmove(address, struct.pack(layout, *values), struct.calcsize(layout))


def number_at(address):
    return ctypes.c_uint32.from_address(address).value


def kernel32(works):
    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)
    def status(address):
        if not works or number_at(address) != 64:
            return 0
        write(address, "<2I7Q", 64, 25, 128 * GIB, 96 * GIB, 140 * GIB, 100 * GIB, 1 << 47, 1 << 46, 0)
        return 1

    return {"kernel32": SimpleNamespace(GlobalMemoryStatusEx=status)}


def lib_system(works):
    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_uint, ctypes.c_void_p)
    def page_size(host, address):
        write(address, "<Q", 16384)
        return 0 if host == HOST else 4

    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_uint, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
    def statistics(host, flavour, address, count):
        if not works or (host, flavour, number_at(count)) != (HOST, 2, 15):
            return 5
        free, active, inactive, wired = (gibibytes * GIB // 16384 for gibibytes in (6, 20, 90, 12))
        write(address, "<15I", free, active, inactive, wired, *range(11))
        return 0

    library = SimpleNamespace(mach_host_self=lambda: HOST, host_page_size=page_size, host_statistics=statistics)
    return {"/usr/lib/libSystem.B.dylib": library}


@pytest.mark.parametrize(("works", "expected"), [(True, 96 * GIB), (False, 4 * GIB)])
@pytest.mark.parametrize(("platform", "libraries"), [("win32", kernel32), ("darwin", lib_system)])
def test_free_memory_is_read_without_psutil(platform, libraries, works, expected, monkeypatch):
    with monkeypatch.context() as system:
        system.setitem(sys.modules, "psutil", None)
        system.setattr(sys, "platform", platform)
        system.setattr(ctypes, "CDLL", libraries(works).__getitem__)
        found = machine.available_memory()
    assert found == expected
