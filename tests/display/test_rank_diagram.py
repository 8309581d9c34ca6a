import numpy as np
import pandas as pd
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.image import imread
from support import ROOT

from evoreplica.display import rank_diagram, style


def test_equal_ranks_get_a_visible_bar_under_an_axis(tmp_path):
    scores = pd.read_csv(ROOT / "tests/scores/tables/equal_ranks.csv", index_col=0)
    rank_diagram.save_diagram(scores, tmp_path / "d.png")
    image = imread(tmp_path / "d.png")[..., :3]
    red = np.abs(image - to_rgb(style.RED)).max(axis=2) < 0.05
    assert red.any(axis=0).sum() >= 15
    dark_share_of_rows = (image.max(axis=2) < 0.6).mean(axis=1)
    assert dark_share_of_rows[: red.any(axis=1).argmax()].max() > 0.6


def test_long_names_neither_overlap_nor_leave_the_figure(tmp_path, monkeypatch):
    names = [f"{k} " + "WIDE and very long name " * (1 + k % 4) for k in range(9)]
    scores = pd.DataFrame(np.random.default_rng(0).normal(range(9), 2, (20, 9)), columns=names)
    figures = []
    monkeypatch.setattr(style, "save_figure", lambda figure, _: figures.append(figure))
    rank_diagram.save_diagram(scores, tmp_path / "d.png")
    (figure,) = figures
    figure.draw_without_rendering()
    (panel,) = figure.axes
    boxes = [label.get_window_extent() for label in panel.texts]
    assert len(boxes) == len(names)
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert panel.get_window_extent().width > 4 * figure.dpi
    for label in panel.texts:
        name = names[int(label.get_text().split("WIDE")[0].split()[-1])]
        assert f"({scores.rank(axis=1)[name].mean():.2f})" in label.get_text()


def test_a_colour_goes_with_its_name_and_not_with_a_place():
    scores = pd.DataFrame({"worst": [3, 3], "middle": [2, 2], "best": [1, 1]})
    panel = Figure().subplots()
    rank_diagram.critical_difference(panel, scores, colours={"best": "red"})
    assert [text.get_text() for text in panel.texts if text.get_color() == "red"] == ["best (1.00)"]
