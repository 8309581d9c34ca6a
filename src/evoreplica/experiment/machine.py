"""The platform and the packages that results are recorded with."""

import platform
from collections.abc import Mapping, Sequence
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


def _flat(recorded: Mapping[str, Any]) -> dict[str, str]:
    system = {key: value for key, value in recorded.items() if key != "packages"}
    # Without this entry, silence would pass for the same platform.
    return {"platform": recorded["platform"]} | system | dict(recorded["packages"])


def platform_changes(recorded: Sequence[Mapping[str, Any]]) -> list[str]:
    here = _flat(environment())
    changes = (
        f"{key} {here.get(key, 'absent')} (recorded: {value})"
        for other in recorded
        for key, value in _flat(other).items()
        if here.get(key) != value and key != "evoreplica"  # the source hash speaks for that
    )
    return list(dict.fromkeys(changes))
