"""Other people's data files, each pinned by repository, commit and checksum.

The files are not part of the book. ``sealsalmon data fetch`` puts them in your cache, or in the
folder named by the environment variable ``SEALSALMON_DATA``, and nothing else uses the network.
A file is handed out only if it is byte for byte the pinned one.

``sealsalmon.public.kendall`` and ``sealsalmon.public.georgia_scats`` read the two data sets that
several chapters share.
"""

from sealsalmon.public._describe import describe_markdown as describe_markdown
from sealsalmon.public._store import available, folder, path, require
from sealsalmon.public._store import fingerprint as fingerprint

__all__ = ["available", "folder", "path", "require"]
