"""The paper's prose claims. The competitors are our reruns, all on the same instance."""

from collections.abc import Iterator

from evoreplica.display.phrases import listing, outcomes
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING
from evoreplica.stats import ranks
from evoreplica.stats.claims import Claim, Support, all_of, tally

AHEAD_OF_DESPA = [3, 9, 13, 14, 15]
BETTER = ("better", "worse")
# The ablations with and without feedback, by what triggers it.
FEEDBACK = {
    "every generation": ("MG-PMA with feedback", "MG-PMA"),
    "on stagnation": ("MG-PMA with feedback on stagnation", "MG-PMA"),
}


def no_difference(results: Results, reading: str) -> Iterator[Claim]:
    scores = measures.our_scores(results, reading)
    table = ranks.holm_against_best(scores)
    row, budget = table.loc[NICHING], measures.reading_in_words(results, reading)
    test = f"That gives p = {row['p_value']:.2g}, where Holm's level is {row['holm_level']:.3f}."
    yield Claim(
        "The paper's test finds no significant difference from the competition's winners",
        Support.CONTRADICTED if row["reject"] == 1 else Support.SUPPORTED,
        f"By {budget}, its aligned rank is {row['rank']:.1f} and the best is "
        f"{table['rank'].min():.1f}. {'It is the best.' if table.index[-1] == NICHING else test}",
    )
    tests = {rival: measures.against(results, reading, rival) for rival in COMPETITORS}
    worst = max(tally(family)[2] for family in tests.values())
    yield Claim(
        "It performs similarly to the winners (it loses to none of them on most functions)",
        Support.CONTRADICTED if 2 * worst > len(scores) else Support.SUPPORTED,
        " ".join(
            f"Against {rival} it is {outcomes(family, 'functions', BETTER)}."
            for rival, family in tests.items()
        ),
    )


def solved_count(results: Results, algorithm: str, reading: str) -> Claim:
    """The paper does not say how often a function must be solved to count, so any way will do."""
    claimed = int(results.published("solved_counts", "algorithm").loc[algorithm, "solved"])
    runs = where(measures.contest(results, reading), algorithm=algorithm)
    shares = runs.groupby("function")["success"].mean()
    ever, always = int((shares > 0).sum()), int((shares == 1).sum())
    least, digits = runs.groupby("function")["best"].min(), 3 if algorithm == NICHING else 4
    rounded = sum(float(f"{best:.{digits}g}") == 100 * number for number, best in least.items())
    verdict = Support.SUPPORTED if always <= claimed <= rounded else Support.CONTRADICTED
    same_instance = results.settings.instance == "official" and algorithm != "DEsPA"
    return Claim(
        f"{algorithm} finds the global minimum of {claimed} functions",
        verdict if same_instance else Support.INCONCLUSIVE,
        f"It solves {always} functions in every run, and {ever} in at least one. If errors that "
        f"Table 3's digits hide count too, that becomes {rounded}."
        + ("" if same_instance else " The published count is for another instance."),
    )


def beats_despa(results: Results, reading: str) -> Claim:
    tests = measures.against(results, reading, "DEsPA", AHEAD_OF_DESPA)
    runs = measures.contest(results, reading)
    means = runs.pivot_table("error", "function", "algorithm").reindex(AHEAD_OF_DESPA)
    cases = [
        f"{means.loc[n, NICHING]:.4g} against {means.loc[n, 'DEsPA']:.4g} on c{n} "
        f"(p = {t.p_value:.2g})"
        for n, t in tests.items()
    ]
    return Claim(
        "It is better than DEsPA on c3, c9, c13, c14 and c15",
        all_of(tests.values()),
        f"Its mean error is {listing(cases)}. Results that are equal to the paper's three digits "
        "count as ties. DEsPA's published column is from another instance.",
    )


def feedback_helps(results: Results) -> Iterator[Claim]:
    """Section 2.3 reports this of MG-PMA from preliminary tests, and calls it unproven."""
    for trigger, (name, without) in FEEDBACK.items():
        if {name, without} <= {NICHING, *results.settings.ablations}:
            tests = measures.against(results, "closest", without, algorithm=name)
            wins, _, losses = tally(tests)
            verdict = Support.SUPPORTED if wins > losses else Support.INCONCLUSIVE
            only_harms = not wins and all_of(tests.values()) == Support.CONTRADICTED
            yield Claim(
                "Feedback helps MG-PMA (on more functions than it harms)",
                Support.CONTRADICTED if only_harms else verdict,
                f"With feedback it is {outcomes(tests, 'functions', BETTER)}.",
            ).under(f"closest, {trigger}")


def claims(results: Results) -> Iterator[Claim]:
    for reading in reversed(READINGS):
        others = beats_despa(results, reading), solved_count(results, NICHING, reading)
        for claim in (*no_difference(results, reading), *others):
            if reading not in results.settings.counted_in_steps:  # not the authors' budget
                claim = claim._replace(claim=f"Our control at equal calls: {claim.claim}")
            yield claim.under(reading)
    yield from (solved_count(results, name, "closest") for name in COMPETITORS)
    yield from feedback_helps(results)
