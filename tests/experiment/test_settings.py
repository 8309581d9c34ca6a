import pytest

from evoreplica.experiment import protocol
from evoreplica.experiment.about import abouts
from evoreplica.experiment.settings import load_settings, variant_of
from evoreplica.experiment.yaml_files import read_mapping

TLDE = abouts()["tlde"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sedes": 3}, "unknown setting 'sedes'; choose from: .*seeds, population_size"),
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
        load_settings(TLDE, {"tlde": changes})


def test_overrides_apply_over_the_scale():
    settings = load_settings(TLDE, {"scale": "quick", "tlde": {"radius_study": {"seeds": "7"}}})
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


@pytest.mark.parametrize("name", ["kr-0.7", "Größe_2", 3])
def test_a_variants_name(name):
    assert variant_of({"variant": name}) == str(name)


@pytest.mark.parametrize(
    "name",
    [
        "",
        None,
        ".",
        "..",
        "../figures",
        "/tmp",
        "a/b",
        "a\\b",
        "a b",
        "-x",
        "a\n",
        "{x}",
        ["a"],
        "a" * 101,
    ],
)
def test_what_is_no_plain_folder_name(name):
    with pytest.raises(ValueError, match="plain folder name"):
        variant_of({"variant": name})


def test_the_protocols_own_values_are_no_change_though_snakemake_passes_them_as_text():
    same = {
        "algorithms": {"0505": {"options": {"F": "0.5"}}, "JADE": {"options": {"archive": "true"}}}
    }
    assert load_settings(TLDE, {"tlde": same}) == load_settings(TLDE, {})


def test_departures_from_the_protocol_by_hand():
    changes = {"seeds": 3, "readings": {"closest": {"TLDE": {"tau": 1}}}}
    settings = load_settings(TLDE, {"tlde": changes}).model_dump(mode="json")
    assert protocol.changes(protocol.protocol(TLDE), settings) == changes
    assert protocol.notice(TLDE, "paper", settings) == (
        "Not the paper's protocol: seeds = 3 in place of 50; "
        "readings.closest.TLDE.tau = 1 in place of unset."
    )
    assert protocol.notice(TLDE, "paper", protocol.protocol(TLDE)) == ""
