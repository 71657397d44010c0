"""The pages under axe-core's checks for WCAG 2.1, levels A and AA."""

import os
import sys
from pathlib import Path

import pytest

from browser import DESKTOP_PX, PHONE_PX, visit
from sealsalmon._publish.pdf import page_names

pytestmark = [pytest.mark.site, pytest.mark.browser]

AXE = Path(sys.prefix, "axe-core", "package", "axe.min.js")
# The marks inside a chart are many, and the chart's text alternative speaks for them.
# The rule left out is experimental in axe, and takes the titles of the theme's icons for text.
FAULTS = """async () => (await axe.run(
    {exclude: ['.ss-chart svg', 'mjx-container']},
    {runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'],
     rules: {'label-content-name-mismatch': {enabled: false}}, resultTypes: ['violations'], preload: false},
)).violations.map(fault => `${fault.id}: ${fault.nodes.slice(0, 3).map(node => node.html.slice(0, 150))}`)"""
FRONT = "book/introduction"


@pytest.mark.parametrize(
    ("name", "width", "scheme"),
    [
        (FRONT, DESKTOP_PX, "light"),
        (FRONT, PHONE_PX, "dark"),
        pytest.param("chapters/predation", PHONE_PX, "dark", marks=pytest.mark.slow),
        *(
            pytest.param(name, DESKTOP_PX, "light", marks=pytest.mark.slow)
            for name in page_names()
            if name != FRONT
        ),
    ],
)
def test_a_page_passes_axe(site, chromium, name, width, scheme):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs axe-core at {AXE}")
    with visit(chromium, site / f"{name}.html", width=width, scheme=scheme) as page:
        page.evaluate(AXE.read_text(encoding="utf-8"))
        assert page.evaluate(FAULTS) == []
