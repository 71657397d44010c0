"""A copy of the project whose only chapter is a toy, for tests that edit it and build it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from sealsalmon import _paths
from support import command

collect_ignore = ["toy"]

CONTENTS = """
format: jb-book
root: book/introduction
parts:
  - caption: Chapters
    chapters:
      - file: chapters/toy
"""


class Project:
    def __init__(self, root):
        self.root = root
        shutil.copytree(_paths.PACKAGE, root / "lib" / "sealsalmon")
        shutil.copytree(_paths.BOOK / "_static", root / "book" / "_static")
        shutil.copytree(Path(__file__).parent / "toy", root, dirs_exist_ok=True)
        for name in ("_config.yml", "book/references.bib", "data/public.yml"):
            shutil.copyfile(_paths.ROOT / name, root / name)
        shutil.copytree(_paths.DATA / "map", root / "data" / "map")  # for the front page
        (root / "data" / "productivity").mkdir()
        shutil.copy(_paths.DATA / "productivity" / "stocks.csv", root / "data" / "productivity")
        (root / "_toc.yml").write_text(CONTENTS)
        (root / "book" / "introduction.md").write_text(
            "# Toy\n\n```{include} _generated/answers.md\n```\n"
        )
        self.edit(
            "lib/sealsalmon/_chapters.py", "\n\ndef require", '\nNAMES = ("toy",)\n\n\ndef require'
        )

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        (self.root / name).write_text(text.replace(old, new), encoding="utf-8")

    def read(self, name):
        return (self.root / name).read_text(encoding="utf-8")

    @property
    def environment(self):
        return os.environ | {"PYTHONPATH": str(self.root / "lib")}

    def __call__(self, *arguments, status=0):
        done = command(*arguments, cwd=self.root, env=self.environment)
        assert done.returncode == status, done.stderr
        return done

    def start(self, tool, *arguments, **environment):
        """Start one of the commands that are installed beside this Python."""
        return subprocess.Popen(
            [shutil.which(tool, path=Path(sys.executable).parent), *arguments],
            cwd=self.root,
            env=self.environment | {name: str(value) for name, value in environment.items()},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )

    def tool(self, *words, status=0, **environment):
        process = self.start(*words, **environment)
        said, _ = process.communicate()
        assert process.returncode == status, said
        return said


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "a project {x}")
