"""Makes the `app` that the host starts and stops. It lies in the folder `files`, beside what it reads."""

import json
import sys
from pathlib import Path

files = Path(__file__).parent
config = json.loads((files / "app.json").read_bytes())
sys.path[:0] = [str(files / "runfiles" / folder) for folder in config.pop("imports")]

from jacdesktop.app import Config, DesktopApp  # noqa: E402

app = DesktopApp(files, Config(**config))
