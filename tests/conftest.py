"""Skip the tests whose public data are absent."""

import pytest

from sealsalmon import public


def pytest_runtest_setup(item):
    for mark in item.iter_markers("public"):
        if absent := [name for name in mark.args if not public.available(name)]:
            pytest.skip(f"needs the public data: {', '.join(absent)}")
