"""The release number, printed in every report."""

import time

__version__ = "0.2.1"

IMPORTED_AT = time.time()
"""When this process first read portrel. A source file that is newer belongs to an update made since."""
