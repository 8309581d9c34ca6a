"""The figures that docs/tlde.md quotes."""

import pandas as pd

from evoreplica.display.phrases import agreement, share
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    jade, rates = results.table("jade_check"), results.table("table4", reading="closest")
    cells = pd.concat(results.table(f"table{number}") for number in range(2, 6))
    two_layered = cells[cells["algorithm"].isin(["TLDE", "NTLDE"])]
    return {
        "closest_on_the_same": agreement(two_layered[two_layered["reading"] == "closest"]),
        "table3": agreement(results.table("table3", reading="closest")),
        "table4": agreement(rates),
        "table4_jade_ntlde": agreement(rates[rates["algorithm"].isin(["JADE", "NTLDE"])]),
        "jade_within_2": share((jade["ours"] / jade["published"]).between(0.5, 2)),
        "jade_agrees": agreement(jade),
    }
