"""Every method and problem, by name."""

from collections.abc import Callable
from inspect import signature
from typing import Any

from evoreplica.algorithms.de import fixed, jade, jde, sde, tlde
from evoreplica.algorithms.de.despa import DESPA
from evoreplica.algorithms.de.lshade_nd import LSHADE_ND
from evoreplica.algorithms.de.sps_l_shade_eig import SPS_L_SHADE_EIG
from evoreplica.algorithms.forking.genesis import GENESIS
from evoreplica.algorithms.forking.variants import FORKING_GAS
from evoreplica.algorithms.ga.assembly import GA
from evoreplica.algorithms.local.bfgs import BFGS_RESTARTS
from evoreplica.algorithms.pma.mgpma import PMA_FAMILY
from evoreplica.algorithms.random_search import RANDOM_SEARCH
from evoreplica.algorithms.stack_gp.gp_fst_pso import GP_FST_PSO
from evoreplica.algorithms.swarm.fst_pso import FST_PSO
from evoreplica.algorithms.swarm.mvmo_sh import MVMO_SH
from evoreplica.core.method import Method
from evoreplica.core.problem import Problem
from evoreplica.core.settings import InputError, choose, refuse_unknown
from evoreplica.problems import forking_ga, ga_tuning, gp_fst_pso, mgpma
from evoreplica.problems import tlde as tlde_suite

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
    **PMA_FAMILY,
    "sps-l-shade-eig": SPS_L_SHADE_EIG,
    "lshade-nd": LSHADE_ND,
    "despa": DESPA,
    "mvmo-sh": MVMO_SH,
    "bfgs-restarts": BFGS_RESTARTS,
    "random-search": RANDOM_SEARCH,
}

# Per paper: what builds a problem, and the names of its functions.
SUITES: dict[str, tuple[Callable[..., Problem], list[str]]] = {
    "tlde": (tlde_suite.problem, list(tlde_suite.SUITE)),
    "ga_tuning": (ga_tuning.problem, list(ga_tuning.SUITE)),
    "forking_ga": (forking_ga.problem, list(forking_ga.SUITE)),
    "gp_fst_pso": (gp_fst_pso.problem, list(gp_fst_pso.SUITE)),
    "mgpma": (mgpma.problem, [*mgpma.FUNCTIONS, "himmelblau"]),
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
    return build(function, **options)
