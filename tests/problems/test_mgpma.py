import shutil
import zipfile

import numpy as np
import pandas as pd
import pytest
from support import reference

import evoreplica as er
from benchmarks.plain_cec2015 import plain_function
from evoreplica.problems import cec2015_instances
from evoreplica.problems.mgpma import GENERATED_SEED


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(
        reference("mgpma/cec2015"), tmp_path / "in put", copy_function=shutil.copyfile
    )


@pytest.mark.parametrize(("variant", "file"), [("c", "check_values"), ("mex", "check_values_mex")])
def test_official_check_values(variant, file):
    data = reference("mgpma/cec2015")
    for number, rows in pd.read_csv(data / f"{file}.csv").groupby("function"):
        problem = er.problem(f"mgpma/c{number}", data=data, variant=variant)
        ours = problem(rows.filter(regex="^x").to_numpy())
        assert ours == pytest.approx(rows["value"].to_numpy(), rel=1e-10), number


@pytest.mark.parametrize("number", range(1, 16))
def test_the_generated_instance_against_numpy(number):
    problem = er.problem(f"mgpma/C{number}", variant="c")
    placements = cec2015_instances.generated(number, GENERATED_SEED)
    points = np.random.default_rng(0).uniform(-100, 100, (40, 10))
    points[20:] = problem.x_opt + points[20:] / 1000
    assert problem(points) == pytest.approx(plain_function(number, placements)(points), rel=1e-10)
    assert problem(problem.x_opt) == pytest.approx(100 * number, abs=1e-10)
    assert problem(points).min() > problem.f_opt == 100 * number
    for placed in placements:
        assert np.abs(placed.shift).max() <= 80
        stretch = np.linalg.svd(placed.matrix, compute_uv=False)
        assert 1 - 1e-12 < stretch.min() <= stretch.max() < 2 + 1e-12


def test_a_compositions_shifts_are_stratified():
    shifts = np.array([placed.shift for placed in cec2015_instances.generated(15, 1)])
    assert (np.arange(10) == np.sort((shifts + 80) // 16, axis=0).T).all()


def test_a_zip_serves_like_a_folder_unless_truncated(folder, tmp_path):
    with zipfile.ZipFile(file := tmp_path / "c.zip", "w") as archive:
        for path in folder.glob("*.txt"):
            archive.write(path, f"cec15-c-code/input_data/{path.name}")
    x = np.ones(10)
    assert er.problem("mgpma/c13", data=file)(x) == er.problem("mgpma/c13", data=folder)(x)
    file.write_bytes(file.read_bytes()[:5000])
    with pytest.raises(ValueError, match="neither a folder nor a whole zip"):
        er.problem("mgpma/c1", data=file)


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("M_9_D10.txt", lambda text: text[:900], "M_9_D10.txt is truncated"),
        ("bias_12.txt", lambda text: "a b c d e", "cannot read numbers from bias_12.txt"),
        ("shuffle_data_6_D10.txt", lambda text: "1 " * 10, "does not hold permutations"),
        (
            "shift_data_2.txt",
            lambda text: "1 " + text,
            "files of function 2 .* not hold the official",
        ),
        ("shift_data_3.txt", None, "shift_data_3.txt is missing"),
    ],
)
def test_damaged_data_is_named(folder, name, damage, message):
    folder.chmod(0o755)
    text = (folder / name).read_text()
    (folder / name).unlink()
    if damage:
        (folder / name).write_text(damage(text))
    with pytest.raises(ValueError, match=message):
        er.problem("mgpma/c1", data=folder)


def test_a_path_that_does_not_exist(tmp_path):
    with pytest.raises(ValueError, match="nowhere does not exist"):
        er.problem("mgpma/c1", data=tmp_path / "nowhere")
