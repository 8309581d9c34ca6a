"""The figures that docs/forking_ga.md quotes."""

from evoreplica.display.phrases import agreement, listing
from evoreplica.experiment.results import Facts, Results
from evoreplica.experiment.vocabulary import READINGS


def facts(results: Results) -> Facts:
    keys = {"function": "f_fms", "measure": "opt", "reading": "closest"}
    fm_sound = results.table("all_seeds", **keys).set_index("algorithm")["ours"]
    found: Facts = {"fm_successes": listing(f"{fm_sound[a]:.0f}" for a in ("p-fGA", "mp-fGA"))}
    return found | {
        f"all_seeds_{reading}": agreement(results.table("all_seeds", reading=reading))
        for reading in READINGS
    }
