"""`evoreplica list`"""

from collections.abc import Iterable
from textwrap import fill


def list_everything() -> None:
    """Show the workflow's targets, the methods with their options, and the problems."""
    from evoreplica.core.settings import Choice
    from evoreplica.library.catalogue import METHODS, SUITES
    from evoreplica.papers.arena.anchors import ANCHORS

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
    show("by default", [*SUITES, "arena", "site", "notebooks"])
    show("on request", ["ga_tuning_exhaustive", "fetch_cec2015"])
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
