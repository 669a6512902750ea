"""Install what is needed and start the dashboard. Takes --port, --address, --no-browser and --version."""

import sys

from install import install, run_in_venv

install()
run_in_venv("-m", "core.cli", "dashboard", *sys.argv[1:])
