"""How the cost of one evaluation grows at ten times the dimension or the population."""

from functools import partial
from typing import NamedTuple

import evoreplica as er
from benchmarks.report import Row, keep, show
from benchmarks.timing import Comparison, measure


class Case(NamedTuple):
    method: str
    dim: int
    population: int
    evaluations: int  # enough for ten times the population to get past its start


CASES = [
    Case("jde", 30, 100, 200_000),
    Case("ntlde", 30, 100, 100_000),
    Case("ga", 8, 100, 100_000),
    Case("p-fga", 5, 50, 100_000),
    Case("gp-fst-pso", 4, 50, 3_000),
    Case("niching-mg-pma", 10, 100, 100_000),
]


def evaluations_made(case: Case) -> int:
    options = {"population_size": case.population}
    if case.method == "ga":
        options["parents"] = 64 * case.population // 100
    rastrigin = er.problem("tlde/f9", dim=case.dim)
    settings = {"method": case.method, "max_evals": case.evaluations, "options": options}
    return er.minimize(rastrigin, seed=1, **settings).nfev


def row_of(case: Case) -> Row:
    factors = {}
    for heading, larger in {
        "At 10 × D": case._replace(dim=10 * case.dim),
        "At 10 × population": case._replace(population=10 * case.population),
    }.items():
        sides = (partial(evaluations_made, side) for side in (case, larger))
        rate, larger_rate = measure(Comparison(case.method, "evaluations", *sides))
        factors[heading] = f"{rate / larger_rate:.1f} ×"
    setting = {"Method": f"`{case.method}`", "D": case.dim, "Population": case.population}
    return {**setting, "µs per evaluation": f"{1e6 / rate:.2f}", **factors}


if __name__ == "__main__":
    keep("growth", show(map(row_of, CASES)))
