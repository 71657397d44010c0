"""Skip the tests whose public data or browser are absent, except that CI must have the browser."""

import os

import pytest
from playwright.sync_api import sync_playwright

from sealsalmon import InputError, public
from sealsalmon._publish.pdf import find_chromium


def pytest_runtest_setup(item):
    for mark in item.iter_markers("public"):
        if absent := [name for name in mark.args if not public.available(name)]:
            pytest.skip(f"needs the public data: {', '.join(absent)}")
    if item.get_closest_marker("browser"):
        try:
            find_chromium()
        except InputError as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"browser test: {error}")


@pytest.fixture(scope="module")
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        yield browser
        browser.close()
