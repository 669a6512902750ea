import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Spare the garbage collector its searches through all the modules and tests, which stay to the end."""
    gc.freeze()


@pytest.fixture(scope="session")
def shared():
    """The folder that holds `corpus/` and `reference/`, which are other people's data and are not committed."""
    folder = os.environ.get("STEADYRANK_SHARED")
    if not folder or not (Path(folder) / "corpus").is_dir():
        pytest.skip("STEADYRANK_SHARED does not name a folder with corpus/ and reference/")
    return Path(folder)
