"""Run Jupyter Book on a staged folder of pages, with every script served from the site itself."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib.metadata import files
from pathlib import Path

import platformdirs
import vl_convert

from sealsalmon import _paths
from sealsalmon._publish.errors import PublishError

STATIC = _paths.BOOK / "_static"
_JUPYTER_BOOK = (
    "from sealsalmon._publish import startup; startup.skip_optional_imports(); "
    "from jupyter_book.cli.main import main; main()"
)


def vega_script() -> str:
    """Give Vega, Vega-Lite and Vega-Embed as one script. Bundling takes seconds, so it is kept."""
    cache = platformdirs.user_cache_path("sealsalmon", appauthor=False)
    kept = cache / f"vega-{vl_convert.__version__}.js"  # type: ignore[attr-defined]
    try:
        bundle = kept.read_text(encoding="utf-8")
    except (OSError, ValueError):
        bundle = vl_convert.javascript_bundle()  # type: ignore[call-arg]
        with suppress(OSError):  # a read-only home only costs time
            cache.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=cache) as scratch:
                Path(scratch, kept.name).write_text(bundle, encoding="utf-8")
                Path(scratch, kept.name).replace(kept)
    return f"(() => {{{bundle}\n}})();"  # its top-level names would clash with the theme's


def mathjax_file() -> Path:
    """Find the MathJax build that draws equations without font files."""
    installed = files("sphinx-mathjax-offline") or []
    return next(Path(file.locate()) for file in installed if file.name == "tex-svg-full.js")


def stage(folder: Path) -> None:
    """Lay out what every rendering needs: the configuration, the bibliography and the scripts."""
    static = folder / "book" / "_static"
    shutil.copytree(STATIC, static, copy_function=shutil.copyfile)
    static.chmod(0o755)  # an installed copy may be read-only
    (static / "vega.js").write_text(vega_script(), encoding="utf-8")
    shutil.copyfile(mathjax_file(), static / "tex-svg-full.js")
    shutil.copyfile(_paths.ROOT / "_config.yml", folder / "_config.yml")
    shutil.copyfile(_paths.BOOK / "references.bib", folder / "book" / "references.bib")
    (folder / "chapters").mkdir()


def render(folder: Path) -> Path:
    """Render a staged folder, and return the site. Any warning is an error that names its page."""
    command = [sys.executable, "-P", "-c", _JUPYTER_BOOK]
    done = subprocess.run(
        [*command, "build", str(folder), "--warningiserror", "--keep-going", "--quiet"],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"NO_COLOR": "1", "PYTHONUTF8": "1"},
    )
    if done.returncode:
        faults = [
            line
            for line in done.stderr.splitlines()
            if any(word in line for word in ("WARNING", "ERROR", "CRITICAL"))
        ]
        message = ("\n".join(faults) or done.stderr or done.stdout).replace(f"{folder}{os.sep}", "")
        raise PublishError(f"The pages could not be rendered.\n{message.replace('.ipynb', '')}")
    return folder / "_build" / "html"
