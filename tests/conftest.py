import pytest
from hypothesis import settings

import postproc
from tests.shared_data import ROOT

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def tower():
    return postproc.check(ROOT / "samples" / "tower")
