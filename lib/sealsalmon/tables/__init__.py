"""One way in for users' tables: declare a table once, then read it from any usual file.

A :class:`Table` lists its :class:`Column` objects. That declaration drives the reading, the
messages, the templates and the reference page.
"""

from sealsalmon.tables._column import Column
from sealsalmon.tables._faults import Fault, refuse
from sealsalmon.tables._names import match_names
from sealsalmon.tables._table import Table, headers
from sealsalmon.tables._writing import write_csv

__all__ = ["Column", "Fault", "Table", "headers", "match_names", "refuse", "write_csv"]
