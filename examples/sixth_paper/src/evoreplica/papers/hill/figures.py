"""The paper's figure, from our runs."""

from matplotlib.figure import Figure

from evoreplica.display import style
from evoreplica.experiment.results import Results


def errors(results: Results) -> Figure:
    figure, (axes,) = style.panels(["Mean error"], columns=1, width=style.COLUMN)
    for name in ("protocol", "longer"):
        axes.plot(results.runs(name).groupby("step")["error"].mean(), "o-", label=name)
    axes.set_xlabel("step size")
    axes.legend()
    return figure


FIGURES = {"errors": errors}
