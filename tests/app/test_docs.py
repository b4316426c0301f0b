import re

import pytest


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/usage.md",
        "docs/toroid.md",
        "docs/gears.md",
        "docs/backlash.md",
        "docs/rigs.md",
        "docs/linkages.md",
        "docs/reducers.md",
        "docs/belt-differentials.md",
    ],
)
def test_python_examples_run(root, page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for example in re.findall(r"```python\n(.*?)```", (root / page).read_text(encoding="utf-8"), flags=re.DOTALL):
        exec(example, {})
    assert capsys.readouterr().out
