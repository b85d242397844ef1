"""Prints the paths of this Python's program and shared library, or else one line on why it will not do."""

import os
import sys
import sysconfig

if sys.hexversion < 0x030B0000:
    print("it is version " + sys.version.split()[0])
else:
    name = "libpython" + sysconfig.get_config_var("LDVERSION") + ".so.1.0"
    # LIBDIR is where the build meant to install, which is wrong for a Python that has been moved.
    paths = [
        os.path.join(sys.base_prefix, "lib", name),
        os.path.join(sysconfig.get_config_var("LIBDIR"), name),
    ]
    found = [path for path in paths if os.path.exists(path)]
    print(sys.executable + "\n" + found[0] if found else "it has no " + name)
