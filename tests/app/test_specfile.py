import pytest

import drivewright

SPEC = 'kind = "pulley"\nname = "Rädchen"\nteeth = 30\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_files_as_editors_save_them(tmp_path, encoding, newline):
    (tmp_path / "a.toml").write_text(SPEC, encoding=encoding, newline=newline)
    spec = drivewright.load(tmp_path / "a.toml").spec
    assert (spec.name, spec.teeth) == ("Rädchen", 30)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "has no kind"),
        (b'kind = "puley"', "did you mean pulley"),
        (b"kind = 3", "kind = 3: no such kind"),
        (b'kind = "pulley"\nformat = 2', "format = 2"),
        (b'kind = "pulley"\nbore = 6,35\n', r"(?s)line 2.*bore = 6,35"),
        (b'kind = "pulley"\nbelt = T5', "belt = T5"),
        (b'kind = "pulley"\n[hub]\nbore = 5', "hub = "),
        (SPEC.encode("cp1252"), "not UTF-8 text at line 2"),
        (b"#" * 1_000_001, "not a spec file"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_files_are_refused_with_the_cause(tmp_path, content, message):
    (tmp_path / "a.toml").write_bytes(content)
    with pytest.raises(drivewright.SpecError, match=message):
        drivewright.load(tmp_path / "a.toml")
