"""Install what is needed and run the tests on several cores. Arguments go to pytest: `-n 0` keeps to one process."""

import os
import sys

from install import install, run_in_venv

install("dev")
# The cores are busy with the tests themselves.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
run_in_venv("-m", "pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal", *sys.argv[1:])
