import importlib
import sys

import pytest

import sealsalmon
from sealsalmon._legacy.aliases import ALIASES

FILES = {
    "__init__": "from sealsalmon.kelp.model import grow",
    "model": "def grow(): return 'new'",
    "examples": "def templates(): return 'templates'",
    "inputs": "TABLES = {}",
    "old": "def grow(): return 'old'\ndef wilt(): return 'wilted'",
}
MOVES = {
    "kelp.grow": ["kelp.model", "kelp.old"],
    "kelp.charts.bars": ["kelp.old"],
    "kelp.inputs": ["kelp.examples:templates as examples"],
}


@pytest.fixture
def kelp(tmp_path, monkeypatch):
    (tmp_path / "kelp" / "charts" / "__pycache__").mkdir(parents=True)
    for name, code in FILES.items():
        (tmp_path / "kelp" / f"{name}.py").write_text(code)
    monkeypatch.setattr(sealsalmon, "__path__", [*sealsalmon.__path__, str(tmp_path)])
    for old, homes in MOVES.items():
        monkeypatch.setitem(ALIASES, old, homes)
    yield importlib.import_module("sealsalmon.kelp")
    del sealsalmon.kelp
    for name in [name for name in sys.modules if name.startswith("sealsalmon.kelp")]:
        del sys.modules[name]


def test_a_module_that_is_gone_takes_each_name_from_its_first_home(kelp):
    from sealsalmon.kelp.grow import grow, wilt

    assert (grow(), wilt()) == ("new", "wilted")
    assert kelp.grow() == "new"


def test_a_living_module_falls_back_only_when_asked(kelp):
    assert kelp.inputs.TABLES == {}
    assert "sealsalmon.kelp.examples" not in sys.modules
    assert kelp.inputs.examples() == "templates"
    with pytest.raises(AttributeError, match="no attribute 'templates'"):
        _ = kelp.inputs.templates


def test_an_old_package_is_reached_by_attribute(kelp):
    assert kelp.charts.bars.wilt() == "wilted"
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("sealsalmon.kelp.charts.pies")
