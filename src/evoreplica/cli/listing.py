"""`evoreplica list`"""

from collections.abc import Iterable
from textwrap import fill


def _list_experiments() -> None:
    from evoreplica.experiment.design import Design
    from evoreplica.experiment.settings import load_settings
    from evoreplica.experiment.subjects import subjects
    from evoreplica.workflow.forecast import duration

    def show(name: str, jobs: int, seconds: float, remark: str) -> None:
        print(f"  {name:26}{jobs:6,}{duration(seconds):>14}   {remark}".rstrip())

    print(f"  {'':26}{'jobs':>6}{'CPU time':>14}")
    for key, subject in subjects().items():
        design = Design(subject, load_settings(subject, {}))
        jobs = {name: e.seeds * e.shards for name, e in design.experiments.items()}
        seconds = {name: count * subject.seed_seconds(name) for name, count in jobs.items()}
        usual = design.default_experiments
        show(key, sum(jobs[n] for n in usual), sum(seconds[n] for n in usual), subject.title)
        for name in jobs:
            remark = "" if name in usual else "on request"
            show(f"  {key}_{name}", jobs[name], seconds[name], remark)


def list_everything() -> None:
    """Show the targets with their costs, the methods with their options, and the problems."""
    from evoreplica.arena.anchors import ANCHORS
    from evoreplica.core.settings import Choice
    from evoreplica.library.catalogue import METHODS, SUITES

    def show(name: str, words: Iterable[str]) -> None:
        print(
            fill(
                " ".join(words),
                99,
                initial_indent=f"  {name:17}",
                subsequent_indent=" " * 19,
                break_on_hyphens=False,
            )
            or f"  {name}"
        )

    print("Targets of `evoreplica run --cores N` (add --config scale=quick for a short run):")
    _list_experiments()
    show("by default too", ["site", "notebooks"])
    show("on request", ["fetch_cec2015"])
    show("one file", ["paper_tables/tlde/table3.csv", "figures/tlde/figure6.pdf", "and so on"])
    show("your own study", ["--config study=FILE"])
    print("\nMethods of evoreplica.minimize and of studies, with their options' defaults:")
    for name, method in METHODS.items():
        defaults = method.settings_class._field_defaults.items()
        show(name, (f"{k}={v.name.lower() if isinstance(v, Choice) else v}" for k, v in defaults))
    show("in studies also", [*ANCHORS, "module:function"])
    print("\nProblems of evoreplica.problem and of studies, named <paper>/<function>:")
    for paper, (_, functions) in SUITES.items():
        show(paper, functions)
    show("in studies also", ["bbob/1 to bbob/24", "module:function"])
    print(
        "\nOne cell of a table: evoreplica cell --help. Your own results: evoreplica stats --help."
    )
