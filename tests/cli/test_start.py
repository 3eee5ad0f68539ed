"""The command starts without the engine's libraries, so that the self-check can say why they fail to load."""

import subprocess
import sys


def test_the_command_starts_without_numba():
    script = "import sys, portrel_addin.cli, portrel_addin.doctor; print('numba' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
