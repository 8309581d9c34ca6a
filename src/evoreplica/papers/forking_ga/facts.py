"""The figures that docs/forking_ga.md quotes."""

from evoreplica.display.phrases import listing
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    keys = {"function": "f_fms", "measure": "opt", "reading": "closest"}
    fm_sound = results.table("all_seeds", **keys).set_index("algorithm")["ours"]
    found: Facts = {"fm_successes": listing(f"{fm_sound[a]:.0f}" for a in ("p-fGA", "mp-fGA"))}
    return found | {
        f"cut_{cut.reading}": f"{cut.effect:z.1f}% ({cut.ci_low:.1f} to {cut.ci_high:.1f})"
        for cut in results.table("claims", id="moving_window_trials").itertuples()
    }
