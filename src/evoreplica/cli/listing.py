"""`evoreplica list`"""

from collections.abc import Iterable
from textwrap import fill
from typing import Annotated

import typer


def _list_experiments() -> None:
    from evoreplica.experiment.paper import papers
    from evoreplica.workflow.forecast import duration

    def show(name: str, jobs: int, seconds: float, remark: str) -> None:
        print(f"  {name:26}{jobs:6,}{duration(seconds):>12}  {remark}".rstrip())

    print(f"  {'':26}{'jobs':>6}{'CPU time':>12}  * marks a paper's own experiments")
    for paper in (paper for paper in papers({}) if paper.is_selected):
        about, usual = paper.about, paper.default_experiments
        jobs = {name: e.seeds * e.shards for name, e in paper.experiments.items()}
        seconds = {name: count * about.seed_seconds(name) for name, count in jobs.items()}
        show(paper.key, sum(jobs[n] for n in usual), sum(seconds[n] for n in usual), about.title)
        words = {name: f"* {text}" for name, text in about.own_experiments.items()}
        words |= {name: f"  {text}" for name, text in about.added_experiments.items()}
        for name in jobs:
            remark = words.get(name, "") + "; on request" * (name not in usual)
            show(f"  {paper.key}_{name}", jobs[name], seconds[name], remark)


def _explain(method: str) -> None:
    from evoreplica.core.settings import choose
    from evoreplica.library.catalogue import METHODS
    from evoreplica.library.options import description_of, options_of

    name = choose("method", method, METHODS)
    print(fill(f"{name}: {description_of(name)}", 99), end="\n\n")
    options = options_of(name)
    for option, default, meaning in options:
        start = f"  {option}={default}  ".ljust(32)
        print(fill(meaning, 99, initial_indent=start, subsequent_indent=" " * 32))
    if not options:
        print("It has no options.")


def list_everything(
    method: Annotated[str | None, typer.Argument(help="Explain this method's options.")] = None,
) -> None:
    """Show the targets with their costs, the methods and the problems; or one method's options."""
    if method is not None:
        return _explain(method)
    from evoreplica.arena.anchors import ANCHORS
    from evoreplica.library.catalogue import METHODS, SUITES
    from evoreplica.library.options import description_of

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
    show("one seed", ["results/paper/tlde/protocol/seed3.parquet"])
    show("one file", ["paper_tables/tlde/table3.csv", "figures/tlde/figure6.pdf", "and so on"])
    show("your own study", ["--config study=FILE"])
    print(
        "\nMethods of evoreplica.minimize and of studies (evoreplica list METHOD has the options):"
    )
    for name in METHODS:
        show(name, [description_of(name)])
    show("in studies also", [*ANCHORS, "module:function"])
    print("\nProblems of evoreplica.problem and of studies, named <suite>/<function>:")
    for paper, (_, functions) in SUITES.items():
        show(paper, functions)
    show("in studies also", ["bbob/1 to bbob/24", "module:function"])
    print(
        "\nOne cell of a table: evoreplica cell --help. Your own results: evoreplica stats --help."
    )
