import pandas as pd
import pytest
from scipy import stats

from evoreplica.display.rank_tables import posthoc_table, rank_table

FOUR_WINS = [({"placement": "shifted"}, pd.DataFrame({"a": [1] * 4, "b": [2] * 4}))]


@pytest.mark.parametrize(("exact", "p"), [(True, 2 / 16), (False, 2 * stats.norm.sf(2))])
def test_a_small_study_gets_the_sign_test_and_a_paper_its_approximation(exact, p):
    measures = rank_table(FOUR_WINS, exact=exact).data.set_index("measure")["ours"]
    assert measures["p_value"] == pytest.approx(p)
    assert posthoc_table(FOUR_WINS, exact).data["p_holm"].item() == pytest.approx(p)
