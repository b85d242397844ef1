"""Finishes what the launcher began, in the program and in every Python that inherits its PYTHONPATH.

It runs at each start, and on any version of Python 3, so it stays small and plain.
"""

import os
import sys

if "jac" in sys._xoptions:
    if sys.hexversion < 0x030B0000:
        found = sys.executable + " is Python " + sys.version.split()[0]
        sys.stderr.write("Jac programs need a Python toolchain of 3.11 or later, and " + found + "\n")
        sys.stderr.flush()
        os._exit(1)  # site would report SystemExit as a crash
    if os.environ.get("PYTHONSAFEPATH") == "jac":
        del os.environ["PYTHONSAFEPATH"]

if any(entry.endswith(".jac-import-path") for entry in sys.path):
    __import__("_jac_import_path").expand()

# Make way for the sitecustomize that this one hides. If there is none, site ignores the error.
sys.path.remove(os.path.dirname(__file__))
del sys.modules[__name__]
__import__(__name__)
