from pathlib import Path

import ioh
import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist
from support import reference

import evoreplica as er
from evoreplica.problems import niching

# Of global optima, in the organisers' technical report.
COUNTS = [2, 5, 1, 4, 2, 18, 36, 81, 216, 12, 6, 8, 6, 6, 8, 6, 8, 6, 8, 8]


@pytest.mark.parametrize("number", range(1, 21))
def test_the_organisers_check_values(number):
    rows = pd.read_csv(reference("mgpma/cec2013/check_values.csv")).query("function == @number")
    problem = er.problem(f"niching/f{number}")
    ours = -problem(rows.iloc[:, 2 : 2 + problem.dim].to_numpy())
    assert len(rows) > 0
    assert ours == pytest.approx(rows["value"].to_numpy(), rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(("name", "count"), list(zip(niching.SUITE, COUNTS, strict=True)))
def test_every_global_optimum_is_known_and_counted(name, count):
    problem, optima = er.problem(f"niching/{name}"), niching.global_optima(name)
    assert (pdist(optima) > niching.SUITE[name].radius).all()
    assert niching.count_optima(name, optima, problem(optima)) == [count] * 5


def test_counting_by_hand():
    """Himmelblau's minima are -200, and points within 0.01 are one."""
    points = np.array([[3, 2.009], [3, 2], [-2.8, 3.1], [3.6, -1.8], [0, 0]])
    values = np.array([-199.999, -200, -199.995, -199.95, -30])
    assert niching.count_optima("f4", points, values) == [3, 2, 1, 1, 1]


def test_ioh_keeps_the_organisers_data_where_we_read_it():
    folder = Path(ioh.__file__).parent / "static/cec_transformations/2013"
    assert {"optima.dat", "CF3_M_D2.dat", "CF4_M_D20.dat"} <= {f.name for f in folder.iterdir()}
