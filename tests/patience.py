"""Tests wait for events, not for the clock. PATIENCE only ends a hang: it is far more than a busy machine needs."""

import time

PATIENCE = 1200  # seconds


def wait_until(has_happened, meanwhile=lambda: None):
    deadline = time.monotonic() + PATIENCE
    while not has_happened():
        assert time.monotonic() < deadline, "It hangs."
        meanwhile()
        time.sleep(0.01)
