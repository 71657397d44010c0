import json
import re
import subprocess
import sys

from typer.testing import CliRunner

from sealsalmon._cli.data import app


def listing(*arguments):
    return CliRunner().invoke(app, ["list", *arguments], catch_exceptions=False).output


def test_the_list_gives_each_state_and_the_next_step(home, fill):
    assert re.search(r"otters .* 150\.0 kB .* absent", listing())
    assert "sealsalmon data fetch" in listing()

    fill(home)
    assert listing().count("ready") == 2
    assert "data fetch" not in listing()
    assert str(home) in listing()

    (home / "otters/counts.csv").unlink()
    (home / "kelp/cover.csv").write_text("edited")
    assert re.search("otters .* incomplete.*\n.*kelp .* altered", listing())


def test_a_named_data_set_shows_its_credit_licence_and_files(home, fill):
    (fill(home) / "otters/counts.csv").unlink()
    output = listing("otters")
    assert "Credit: The otters survey.\nLicence: MIT." in output
    assert re.search(r"absent +counts\.csv\n +ready +diet notes #1\.txt", output)
    assert "kelp" not in output


def test_json_has_every_pin(home, fill):
    fill(home)
    otters, kelp = json.loads(listing("--json"))
    assert (otters["name"], otters["state"], len(otters["files"])) == ("otters", "ready", 2)
    assert {"repository", "commit", "path", "sha256", "licence", "credit"} <= set(kelp["files"][0])


def test_listing_and_locating_load_nothing_heavy_or_networked():
    script = (
        "import sys, sealsalmon._cli.data, sealsalmon.public;"
        "print({'pandas', 'requests'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
