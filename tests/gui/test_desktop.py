from pathlib import Path

import pytest
from desktop import run_session


@pytest.mark.parametrize("script", sorted(Path(__file__).parent.glob("*_session.py")), ids=lambda path: path.stem)
def test_every_step_of_a_desktop_session(script, tmp_path, plugins_folder):
    results = run_session(script, tmp_path, plugins_folder)
    assert len(results) >= 3
    failures = [f"{step}: {failure}" for step, failure in results.items() if failure]
    assert not failures, "\n".join(failures)
