"""Every method and problem, by name."""

from importlib import import_module
from inspect import signature
from typing import Any

from evoreplica.algorithms.de import fixed, jade, jde, sde, tlde
from evoreplica.algorithms.forking.genesis import GENESIS
from evoreplica.algorithms.forking.variants import FORKING_GAS
from evoreplica.algorithms.ga.assembly import GA
from evoreplica.algorithms.stack_gp.gp_fst_pso import GP_FST_PSO
from evoreplica.algorithms.swarm.fst_pso import FST_PSO
from evoreplica.core.method import Method
from evoreplica.core.problem import Problem
from evoreplica.core.settings import InputError, choose, refuse_unknown
from evoreplica.papers.design import PAPERS

METHODS: dict[str, Method] = {
    "de": fixed.DE,
    "jade": jade.JADE,
    "jde": jde.JDE,
    "sde": sde.SDE,
    "tlde": tlde.TLDE,
    "ntlde": tlde.NTLDE,
    "ga": GA,
    "genesis": GENESIS,
    **FORKING_GAS,
    "fst-pso": FST_PSO,
    "gp-fst-pso": GP_FST_PSO,
}


def methods() -> list[str]:
    """The names that `minimize` takes as `method`."""
    return list(METHODS)


def problem(name: str, **options: Any) -> Problem:
    """The benchmark "<paper>/<function>", in any letter case; `dim=` where the dimension varies."""
    paper, slash, function = str(name).partition("/")
    if not slash:
        raise InputError(
            f"a problem is named '<paper>/<function>', such as 'tlde/f9', not {name!r}; "
            f"papers: {', '.join(PAPERS)}"
        )
    build = import_module(f"evoreplica.problems.{choose('paper', paper, PAPERS)}").problem
    refuse_unknown("option", options, list(signature(build).parameters)[1:])
    return build(function, **options)
