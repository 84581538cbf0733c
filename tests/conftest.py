import gc
import os
import sys

import pytest
from hypothesis import HealthCheck, settings

os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # else each command compiles the product again
gc.set_threshold(200_000, 20, 20)  # at its defaults, the collector takes a fifth of the run
pytest.register_assert_rewrite("support")
collect_ignore = [] if sys.platform == "win32" else ["windows"]  # .ci/windows runs them

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    """The helpers of `support` write to the current folder."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def temporary(tmp_path_factory, monkeypatch):
    """An empty temporary folder for the processes that the test starts."""
    folder = tmp_path_factory.mktemp("t")
    monkeypatch.setenv("TMPDIR", str(folder))
    return folder
