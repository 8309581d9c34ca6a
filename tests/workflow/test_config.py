import pytest

from evoreplica.experiment.settings import load_settings
from evoreplica.experiment.yaml_files import read_mapping


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sedes": 3}, "unknown setting 'sedes'; choose from: seeds, population_size"),
        ({"seeds": 0}, "seeds: .* 1, not 0"),
        ({"functions": ["f8", "f0"]}, "unknown function 'f0'; choose from: f1, f2"),
        ({"functions": ["f8", "F8"]}, "names 'f8' twice"),
        ({"radius_study": {"radius": 1}}, "radius_study: unknown setting 'radius'; .* radii"),
        ({"algorithms": {"JADE": {"method": "x"}}}, "JADE.method: unknown method 'x'; .* jade"),
        (
            {"readings": {"literal": {"TLDE": {"tua": 1}}}},
            r"TLDE \(literal\): unknown option 'tua'",
        ),
        (5, "takes a mapping"),
    ],
)
def test_mistyped_settings(changes, message):
    with pytest.raises(ValueError, match=message):
        load_settings("tlde", {"tlde": changes})


def test_overrides_apply_over_the_scale():
    settings = load_settings("tlde", {"scale": "quick", "tlde": {"radius_study": {"seeds": "7"}}})
    assert (settings.seeds, settings.radius_study.seeds) == (3, 7)
    assert settings.radius_study.functions == ["f4", "f18"]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252", "utf-16-le"]
)
def test_yaml_as_people_save_it(tmp_path, encoding):
    (file := tmp_path / "s.yaml").write_bytes("a: 1e5\r\n0505: é\r\n".encode(encoding))
    assert read_mapping(file) == {"a": 100_000, "0505": "é"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a: 1\na: 2", "'a' is set twice\n.*line 2"),
        (b"a: 1\nb: \x81", "line 2: not UTF-8"),
        (b"", "key"),
    ],
)
def test_unreadable_yaml(tmp_path, content, message):
    (file := tmp_path / "s.yaml").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        read_mapping(file)
