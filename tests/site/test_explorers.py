"""Explorers that can be shared by their address, and the switch that hides the code."""

import json
import re
import shlex

import pytest
from bs4 import BeautifulSoup

from browser import visit
from sealsalmon import _chapters
from support import command

pytestmark = [pytest.mark.site, pytest.mark.browser]

FRONT = "book/introduction.html"
DRAWN = "!document.querySelector('.ss-chart:not([data-drawn])')"


def said(page):
    return page.locator(".ss-chart svg text", has_text="extra adults a year").first.text_content()


def open_anew(page, address):
    page.goto("about:blank")
    page.goto(address)
    page.wait_for_function(DRAWN)


def copy(page, what):
    page.get_by_role("button", name=f"Copy {what}").first.click()
    return page.locator(".ss-share code").first.inner_text()


def test_the_address_and_the_command_repeat_the_front_pages_numbers(site, chromium, tmp_path):
    with visit(chromium, site / FRONT) as page:
        before = said(page)
        for slider in page.locator(".ss-chart input[type=range]").all():
            slider.press("ArrowLeft")
        page.wait_for_url(re.compile(r"\?.+=.+&"))
        page.locator(".ss-chart svg text", has_text=before).wait_for(state="detached")
        moved, link, line = said(page), copy(page, "link"), copy(page, "command")
        assert link.startswith(page.url)
        open_anew(page, link)
        assert said(page) == moved
        assert copy(page, "command") == line

    program, *words = shlex.split(line)
    done = command(*words, "--brief", "--no-report", cwd=tmp_path)
    assert (program, done.returncode) == ("sealsalmon", 0), done.stderr
    headlines = json.loads((tmp_path / "rerun/results.json").read_bytes())["headlines"]
    shown = [
        float(digits.replace(",", "")) * (1e6 if million else 1)
        for digits, million in re.findall(r"(\d[\d,.]*)( million)?", moved)
    ]
    assert shown[0] == pytest.approx(headlines["extra_adults"], rel=0.005)  # three figures


def test_an_address_can_only_pick_from_the_grid(site, chromium):
    with visit(chromium, site / FRONT) as page:
        usual, line = said(page), copy(page, "command")
        names = page.locator(".ss-chart :is(input, select)").evaluate_all(
            "all => all.map(c => c.name)"
        )
        for value in ("<b id=stray>7</b>", "123456789", "constructor"):
            query = "&".join(f"{name}={value}" for name in names)
            open_anew(page, f"{(site / FRONT).as_uri()}?{query}")
            assert (said(page), copy(page, "command")) == (usual, line)
            assert page.locator("#stray").count() == 0


@pytest.mark.parametrize("chapter", _chapters.NAMES)
def test_every_command_that_an_explorer_offers_is_accepted(site, chapter):
    page = BeautifulSoup((site / f"chapters/{chapter}.html").read_bytes(), "html.parser")
    charts = [json.loads(script.string) for script in page.select(".ss-chart script")]
    for offered in (chart["usermeta"] for chart in charts if "usermeta" in chart):
        assert offered["command"] == f"sealsalmon run {chapter}"
        for words in (shlex.split(line) for lines in offered["words"].values() for line in lines):
            _chapters.parameters(chapter).check(dict(zip(words[1::3], words[2::3], strict=True)))


def test_one_switch_hides_the_code_on_every_page(site, chromium):
    with visit(chromium, site / FRONT) as page:
        page.get_by_role("switch", name="Code").press("Enter")
        page.goto((site / "chapters/surveys.html").as_uri())
        assert (
            page.locator(".cell_input").count() > page.locator(".cell_input:visible").count() == 0
        )
        page.get_by_role("switch", name="Code").click()
        assert page.locator(".cell_input:visible").count()
