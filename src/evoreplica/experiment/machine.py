"""The platform and the packages that results are recorded with."""

import platform
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

from llvmlite.binding import get_host_cpu_name

_RECORDED_PACKAGES = ("evoreplica", "cmaes", "ioh", "llvmlite", "numba", "numpy", "scipy")


def environment() -> dict[str, Any]:
    return {
        "platform": f"{platform.system()} {platform.machine()} {get_host_cpu_name()}",
        "libc": " ".join(platform.libc_ver()).strip(),
        "python": platform.python_version(),
        "packages": {
            package: version(package) for package in _RECORDED_PACKAGES if find_spec(package)
        },
    }
