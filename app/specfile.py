"""Spec files: reading them, and writing them with comments."""

import codecs
import json
import tomllib
from pathlib import Path
from typing import Any

from drivewright.catalogue import KINDS, Kind, find_kind
from drivewright.kinematics.errors import SpecError, refusal
from drivewright.kinematics.report import FORMAT
from drivewright.kinematics.spec import AUTO, Spec

MAX_BYTES = 1_000_000


def read_spec(path: Path) -> tuple[Kind, dict[str, Any]]:
    """The kind and the parameters in a file."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise SpecError(f"cannot read the spec file {path}: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise SpecError(f"{path} is over {MAX_BYTES} bytes, so it is not a spec file.")
    text = _decoded(content, path)
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise SpecError(f"{path} is not valid TOML: {error}.{_quoted_line(text, str(error))}") from None

    version = values.pop("format", FORMAT)
    if type(version) is not int or not 1 <= version <= FORMAT:
        raise refusal("format", version, f"this Drivewright reads format {FORMAT}; a later one needs an upgrade.")
    if "kind" not in values:
        raise SpecError(f'{path} has no kind; begin it with kind = "NAME", one of {", ".join(KINDS)}.')
    kind = find_kind(values.pop("kind"))
    for key, parameter in kind.spec_class.parameters().items():
        if parameter.is_path and isinstance(values.get(key), str) and values[key] != AUTO:
            values[key] = str(path.absolute().parent / values[key])
    return kind, values


def source_files(path: Path) -> list[Path]:
    """A spec file and, if it can be read, the data files that it names."""
    try:
        kind, values = read_spec(path)
    except SpecError:
        return [path]
    named = (values.get(key) for key, parameter in kind.spec_class.parameters().items() if parameter.is_path)
    return [path, *(Path(name) for name in named if isinstance(name, str))]


def _decoded(content: bytes, path: Path) -> str:
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise SpecError(f"{path} is not UTF-8 text at line {line}; save it as UTF-8.") from None


def _quoted_line(text: str, message: str) -> str:
    """The line that a TOML error points at, which names the parameter."""
    number = message.partition("(at line ")[2].partition(",")[0]
    line = text.split("\n")[int(number) - 1] if number.isdigit() else text.rstrip().rpartition("\n")[2]
    return f"\n    {line.strip()[:100]}\nText goes in quotes; a number has a decimal point and no unit."


def read_setting(setting: str, spec_class: type[Spec]) -> tuple[str, Any]:
    """One `key=value` from the command line. Text needs no quotes, and a list no brackets."""
    key, equals, text = (part.strip() for part in setting.partition("="))
    if not (key and equals):
        raise refusal("--set", setting, "write it as key=value, such as belt_width=9.")
    parameter = spec_class.parameters().get(key)
    is_list = parameter and parameter.example and not text.startswith("[")
    try:
        value = tomllib.loads(f"value = [{text}]" if is_list else f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return key, text
    return key, text if key == "name" and not isinstance(value, str) else value


def spec_text(spec: Spec) -> str:
    """A spec file that reads back as this spec. Values left to the sizing are commented out."""
    lines = [f"# {KINDS[spec.kind].summary}", f"kind = {_toml(spec.kind)}", f"format = {FORMAT}"]
    for key, parameter in spec.parameters().items():
        value = getattr(spec, key)
        accepts = f" ({parameter.accepts})" if parameter.accepts else ""
        accepts += f", like {parameter.example}" if parameter.example and value is None else ""
        setting = f"# {key} = {_toml(AUTO)}" if value is None else f"{key} = {_toml(value)}"
        lines += ["", f"# {parameter.description}{accepts}", setting]
    return "\n".join(lines) + "\n"


def _toml(value: object) -> str:
    """JSON and TOML write numbers, booleans, lists and one-line strings alike."""
    return json.dumps(value, ensure_ascii=False)
