"""Today's files and an earlier release's, side by side in a temporary folder."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[1]
EARLIER = sys.argv[1] if len(sys.argv) > 1 else "bba7ffa"


@contextmanager
def two_checkouts() -> Iterator[list[Path]]:
    """The earlier one first."""
    with tempfile.TemporaryDirectory() as work:
        earlier, now = Path(work, "earlier"), Path(work, "now")
        subprocess.run(["git", "clone", "--quiet", ROOT, earlier], check=True)
        subprocess.run(["git", "checkout", "--quiet", EARLIER], cwd=earlier, check=True)
        for name in subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines():
            (now / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, now / name)
        yield [earlier, now]
