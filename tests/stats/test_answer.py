import pytest

from evoreplica.stats.answer import one_verdict, outcome

FOR, OPEN, ABSENT, WRONG = "supported", "inconclusive", "not found", "contradicted"


@pytest.mark.parametrize(
    ("named", "selected", "signs", "verdict"),
    [
        ([FOR, FOR], [FOR], [1, 0], FOR),
        ([FOR, OPEN], [], [], FOR),
        ([FOR, ABSENT], [], [], "depends"),
        ([FOR, FOR], [WRONG], [], "depends"),
        ([FOR, FOR], [FOR], [1, -1], "depends"),
        ([ABSENT, ABSENT], [FOR], [], "depends"),
        ([WRONG, OPEN], [], [0, 1], "depends"),
        ([WRONG, WRONG], [ABSENT], [-1], ABSENT),
        ([WRONG, OPEN], [OPEN], [0], WRONG),
        ([OPEN, OPEN], [], [], OPEN),
        ([OPEN, OPEN], [FOR], [-1], OPEN),
        ([OPEN], [WRONG], [], OPEN),
    ],
)
def test_a_claims_one_verdict(named, selected, signs, verdict):
    assert one_verdict(named, selected, signs) == verdict


@pytest.mark.parametrize(
    ("agree", "compared", "headlines", "expected"),
    [
        (8, 10, [FOR, FOR], "replicates"),
        (10, 10, [FOR, FOR], "replicates"),
        (79, 100, [FOR, FOR], "partly replicates"),
        (10, 10, [FOR, "depends"], "partly replicates"),
        (4, 10, [OPEN, WRONG], "does not replicate"),
        (5, 10, [OPEN, WRONG], "partly replicates"),
        (0, 10, [FOR, WRONG], "partly replicates"),
        (0, 0, [FOR], "partly replicates"),
    ],
)
def test_a_papers_outcome(agree, compared, headlines, expected):
    assert outcome(agree, compared, headlines) == expected
