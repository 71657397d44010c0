from typing import Literal

import numpy as np
import pytest

from sealsalmon import InputError
from sealsalmon.parameters import (
    ChapterParameters,
    check_workload,
    input_file,
    input_folder,
    parameter,
)


class Example(ChapterParameters):
    seal_scale: float = parameter(1.0, "", unit="ratio", ge=0, le=10)
    draws: int = parameter(100, "", gt=0)
    exact: bool = parameter(True, "")
    species: Literal["coho", "chinook"] = parameter("coho", "")
    length_cm: float | None = parameter(None, "", gt=0)
    label: str = parameter("", "")
    kills: list[int] = parameter([0], "")
    counts_file: str | None = input_file(None, "")
    inputs_dir: str | None = input_folder("")


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("seal_scale", "2", 2.0),
        ("seal_scale", " 5e-1", 0.5),
        ("seal_scale", np.float64(2), 2.0),
        ("draws", "2.0", 2),
        ("draws", "1e3", 1000),
        ("draws", 1e3, 1000),
        ("draws", "010", 10),
        ("draws", "12345678901234567891", 12345678901234567891),
        ("exact", "false", False),
        ("exact", "No", False),
        ("species", " Chinook", "chinook"),
        ("length_cm", "None", None),
        ("label", 2012, "2012"),
        ("label", "none", "none"),
        ("label", "__import__('os')", "__import__('os')"),
        ("kills", "[0, 5e3]", [0, 5000]),
        ("kills", "0,5000", [0, 5000]),
        ("kills", 7, [7]),
        ("kills", ["1", 2.0], [1, 2]),
        ("counts_file", "", None),
    ],
)
def test_a_value_means_what_the_user_meant(name, typed, meant):
    value = getattr(Example.check({name: typed}), name)
    assert value == meant
    assert type(value) is type(meant)


@pytest.mark.parametrize(
    ("name", "typed", "remedy"),
    [
        ("seal_scal", 1, "Did you mean 'seal_scale'?"),
        ("zzz", 1, "Choose from: seal_scale, draws"),
        ("seal_scale", "-1", "a number from 0 to 10 (ratio)"),
        ("seal_scale", "nan", "a number"),
        ("seal_scale", "1+1", "a number"),
        ("seal_scale", "0,5", "a number"),
        ("seal_scale", True, "not a true-or-false setting"),
        ("seal_scale", None, "a number"),
        ("draws", "2.5", "a whole number, above 0"),
        ("draws", "1e999999999", "a whole number"),
        ("draws", "inf", "a whole number"),
        ("exact", "maybe", "true or false"),
        ("species", "pink", "one of coho, chinook"),
        ("kills", "5,000", "write 1000 and not 1,000"),
        ("counts_file", "absent.csv", "there is no file at"),
        ("counts_file", ".", "there is no file at"),
        ("inputs_dir", __file__, "there is no folder at"),
    ],
)
def test_a_wrong_value_is_refused_by_name_with_a_remedy(name, typed, remedy):
    with pytest.raises(InputError) as refusal:
        Example.check({name: typed})
    assert f"'{name}'" in str(refusal.value)
    assert remedy in str(refusal.value)


def test_all_faults_come_at_once():
    with pytest.raises(InputError) as refusal:
        Example.check({"draws": 0, "specis": "coho", "kills": "a,b"})
    assert len(str(refusal.value).splitlines()) == 3


def test_a_path_is_kept_in_full(tmp_path, monkeypatch):
    (tmp_path / "2012").touch()
    monkeypatch.chdir(tmp_path)
    assert Example.check({"counts_file": 2012}).counts_file == str(tmp_path.resolve() / "2012")


def test_a_default_typed_again_is_no_change():
    assert Example.check({"seal_scale": "1", "kills": "0", "draws": "1e3"}).changed() == {
        "draws": 1000
    }


def test_too_much_work_is_refused_with_the_limit():
    check_workload(1000, 1000, "draws x years", "Lower draws.")
    with pytest.raises(
        InputError, match=r"draws x years is 1,001, and the limit is 1,000\. Lower draws"
    ):
        check_workload(1001, 1000, "draws x years", "Lower draws.")
