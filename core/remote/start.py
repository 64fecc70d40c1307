"""The engine's script: python start.py PACKAGE. It imports the plugin under the name that it has in QGIS."""

import importlib.util
import os
import sys

if __name__ == "__main__":
    here, package = os.path.dirname(os.path.abspath(__file__)), sys.argv[1]
    # Neither these files nor the user's other plugins may pass for top-level modules.
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != os.path.realpath(here)]
    top = os.path.join(os.path.dirname(os.path.dirname(here)), "__init__.py")
    spec = importlib.util.spec_from_file_location(package, top)
    if spec and spec.loader:
        sys.modules[package] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[package])
    importlib.import_module(f"{package}.core.remote.child").serve(scratch=sys.argv[2])
