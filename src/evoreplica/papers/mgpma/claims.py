"""The paper's prose claims. The competitors are our reruns, all on the same instance."""

from collections.abc import Iterator

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING
from evoreplica.stats import ranks
from evoreplica.stats.claims import Claim, Support, all_of, tally

AHEAD_OF_DESPA = [3, 9, 13, 14, 15]


def no_difference(results: Results, reading: str) -> Iterator[Claim]:
    scores = measures.mean_errors(results, reading)
    table = ranks.holm_against_best(scores)
    row = table.loc[NICHING]
    test = f"p = {row['p_value']:.2g} at Holm's level {row['holm_level']:.3f}"
    test = "it is the best" if table.index[-1] == NICHING else test
    yield Claim(
        "The paper's test finds no significant difference from the competition's winners",
        Support.CONTRADICTED if row["reject"] == 1 else Support.SUPPORTED,
        f"Aligned rank {row['rank']:.1f} against the best's {table['rank'].min():.1f}: {test}. The "
        "test sees one mean per function, and finding no difference does not show equality",
    )
    tests = {rival: measures.against(results, reading, rival) for rival in COMPETITORS}
    losses = [sum(t.support == Support.CONTRADICTED for t in f.values()) for f in tests.values()]
    yield Claim(
        "It performs similarly to the winners (refuted if it loses to one on most functions)",
        Support.CONTRADICTED if 2 * max(losses) > len(scores) else Support.INCONCLUSIVE,
        "Functions on which its runs are better/undecided/worse: "
        + "; ".join(f"{rival} {tally(family)}" for rival, family in tests.items()),
    )


def solved_count(results: Results, algorithm: str, reading: str) -> Claim:
    """The paper does not say how often a function must be solved to count, so any way will do."""
    claimed = int(results.published("solved_counts", "algorithm").loc[algorithm, "solved"])
    runs = where(measures.contest(results, reading), algorithm=algorithm)
    shares = runs.groupby("function")["success"].mean()
    ever, always = int((shares > 0).sum()), int((shares == 1).sum())
    rounded = int((runs.groupby("function")["error"].min() < 0.05).sum())
    verdict = Support.SUPPORTED if always <= claimed <= rounded else Support.CONTRADICTED
    same_instance = results.settings.instance == "official" and algorithm != "DEsPA"
    return Claim(
        f"{algorithm} finds the global minimum of {claimed} functions",
        verdict if same_instance else Support.INCONCLUSIVE,
        f"An error below 1e-8 in every run on {always}, and in some run on {ever}; below 0.05, "
        f"which Table 3's digits would hide, in some run on {rounded}"
        + ("" if same_instance else ". The published count is for another instance"),
    )


def beats_despa(results: Results, reading: str) -> Claim:
    tests = measures.against(results, reading, "DEsPA", AHEAD_OF_DESPA)
    runs = measures.contest(results, reading)
    medians = runs.pivot_table("error", "function", "algorithm", "median").reindex(AHEAD_OF_DESPA)
    cases = [
        f"c{n} {medians.loc[n, NICHING]:.4g} against {medians.loc[n, 'DEsPA']:.4g} "
        f"(p = {t.p_value:.2g})"
        for n, t in tests.items()
    ]
    claim = "It is better than DEsPA on c3, c9, c13, c14 and c15"
    return Claim(claim, all_of(tests.values()), f"Median errors: {'; '.join(cases)}")


def feedback_helps(results: Results) -> Claim:
    tests = measures.against(results, "closest", "no feedback")
    decided = {test.support for test in tests.values()} - {Support.INCONCLUSIVE}
    return Claim(
        "Feedback helps (on some functions, and harms on none) (closest)",
        decided.pop() if len(decided) == 1 else Support.INCONCLUSIVE,
        f"Functions on which it is better/undecided/worse with feedback: {tally(tests)}",
    )


def claims(results: Results) -> Iterator[Claim]:
    for reading in READINGS:
        others = beats_despa(results, reading), solved_count(results, NICHING, reading)
        for claim in (*no_difference(results, reading), *others):
            yield claim._replace(claim=f"{claim.claim} ({reading})")
    yield from (solved_count(results, name, "closest") for name in COMPETITORS)
    yield feedback_helps(results)
