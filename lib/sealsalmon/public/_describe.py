"""The registry as a page of the book."""

from urllib.parse import quote

from rich.filesize import decimal

from sealsalmon.public import _registry
from sealsalmon.public._registry import Dataset, Origin


def describe_markdown() -> str:
    """Write a third-level section on each data set: its content, origin, licence and quirks."""
    return "\n\n".join(map(_section, _registry.datasets().values())) + "\n"


def _section(dataset: Dataset) -> str:
    return "\n\n".join(
        [
            f"### {dataset.title}",
            dataset.holds,
            f"`sealsalmon data fetch {dataset.name}` gets its {size_in_words(dataset)}.",
            *map(_origin, dataset.origins),
            "Before you use it:",
            "\n".join(f"- {quirk}" for quirk in dataset.quirks),
        ]
    )


def _origin(origin: Origin) -> str:
    home = f"https://github.com/{origin.repository}"
    files = ", ".join(
        f"[{file.name}]({home}/blob/{origin.commit}/{quote(file.path)})" for file in origin.files
    )
    return (
        f"From [{origin.repository}]({home}/tree/{origin.commit}) on GitHub, "
        f"at commit `{origin.commit[:7]}`:\n\n"
        f"- **Credit.** {origin.credit}\n"
        f"- **Licence.** {origin.licence}\n"
        f"- **Files.** {files}"
    )


def size_in_words(dataset: Dataset) -> str:
    """Say how large a data set is, as in "5 files (266.7 kB)"."""
    count = len(dataset.files)
    return f"{count} file{'s' * (count != 1)} ({decimal(dataset.size_bytes)})"
