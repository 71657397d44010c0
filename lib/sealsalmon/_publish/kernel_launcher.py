"""A script that runs ipykernel, and ends the process at once if that crashes.

A half-started kernel can wait for ever in its own exit handler, on a socket that it never
closes. It would then look alive until the start timed out.
"""

import os
import runpy
import sys
import traceback

from sealsalmon._publish import startup

if __name__ == "__main__":
    startup.skip_optional_imports()
    try:
        runpy.run_module("ipykernel_launcher", run_name="__main__", alter_sys=True)
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)
