"""Every method and problem, by name."""

from collections.abc import Callable
from inspect import signature
from typing import Any

from evoreplica.algorithms.ga.assembly import GA
from evoreplica.algorithms.random_search import RANDOM_SEARCH
from evoreplica.algorithms.stack_gp.gp_fst_pso import GP_FST_PSO
from evoreplica.algorithms.swarm.fst_pso import FST_PSO
from evoreplica.core.method import Method
from evoreplica.core.problem import Problem
from evoreplica.core.settings import InputError, choose, refuse_unknown
from evoreplica.library.families import de, forking, pma
from evoreplica.library.limits import check_variables
from evoreplica.problems import forking_ga, ga_tuning, gp_fst_pso, mgpma, niching, tlde

METHODS: dict[str, Method] = {
    **de.METHODS,
    "ga": GA,
    **forking.METHODS,
    "fst-pso": FST_PSO,
    "gp-fst-pso": GP_FST_PSO,
    **pma.METHODS,
    "random-search": RANDOM_SEARCH,
}

# Per suite: what builds a problem, and the names of its functions.
SUITES: dict[str, tuple[Callable[..., Problem], list[str]]] = {
    "tlde": (tlde.problem, list(tlde.SUITE)),
    "ga_tuning": (ga_tuning.problem, list(ga_tuning.SUITE)),
    "forking_ga": (forking_ga.problem, list(forking_ga.SUITE)),
    "gp_fst_pso": (gp_fst_pso.problem, list(gp_fst_pso.SUITE)),
    "mgpma": (mgpma.problem, [*mgpma.FUNCTIONS, "himmelblau"]),
    "niching": (niching.problem, list(niching.SUITE)),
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
            f"papers: {', '.join(SUITES)}"
        )
    build, _ = SUITES[choose("paper", paper, SUITES)]
    refuse_unknown("option", options, list(signature(build).parameters)[1:])
    check_variables(options.get("dim"))
    return build(function, **options)
