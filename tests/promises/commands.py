"""What the commands offer: the keys of a case file, their flags, JSON fields and CSV columns."""

import csv
import inspect
import io
import json
from contextlib import redirect_stderr, redirect_stdout, suppress
from enum import EnumType
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, get_args, get_origin, get_type_hints

import typer.main

from geodoc.cli import _application, main

SAMPLES = Path(__file__).with_name("samples")
OLD_CASE = Path(__file__).with_name("release-0.1.0") / "every-key.yaml"
# Between them, these runs must show every field with a value, and every word of an enumeration.
JSON_RUNS = {
    "check": [[OLD_CASE], [SAMPLES / "findings.yaml"]],
    "proofread": [[SAMPLES / "harvest.txt"]],
    "adjust": [
        [OLD_CASE],
        [OLD_CASE.with_name("levels.gkf")],
        [SAMPLES / "coordinates.gkf"],
    ],
    "coverage": [
        [OLD_CASE],
        [SAMPLES / "gaps.yaml", "--source", SAMPLES / "gaps.txt"],
        [SAMPLES / "gaps.yaml", "--source", SAMPLES / "gaps.hocr"],
    ],
}
# Fields whose value is one of a few fixed words.
_ENUMERATED = {
    "check": {"verdict", "status", "kind", "cause", "result"},
    "adjust": {"angles", "angle_unit", "stdev_scaled_by", "kind", "unit"},
}
# The keys of these objects are the user's own names.
_KEYED_BY_NAME = (".points", ".fixed_points", ".worst_point.at")
_TYPES = {bool: "bool", int: "number", float: "number", str: "text", list: "list", dict: "object"}


def output_of(*arguments):
    output, messages = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8") for _ in range(2))
    with redirect_stdout(output), redirect_stderr(messages), suppress(SystemExit):
        main([str(argument) for argument in arguments])
    output.seek(0)
    messages.seek(0)
    return output.read(), messages.read()


def printed_json(*arguments):
    text, messages = output_of(*arguments)
    assert text, messages
    return json.loads(text)


def case_keys():
    """Keys and their choices, by their path: [] is an entry of a list, and * is any name."""
    schema = printed_json("schema")

    def walk(node, path, outer):
        if (name := node.get("$ref", "").rpartition("/")[2]) and name not in outer:
            yield from walk(schema["$defs"][name], path, (*outer, name))
        for other in (*node.get("anyOf", ()), *node.get("oneOf", ()), *node.get("allOf", ())):
            yield from walk(other, path, outer)
        for key, inner in node.get("properties", {}).items():
            yield f"keys {path}", key
            yield from walk(inner, f"{path}.{key}", outer)
        yield from ((f"choices {path}", str(choice)) for choice in node.get("enum", ()))
        yield from ((f"keys {path}", key) for key in node.get("propertyNames", {}).get("enum", ()))
        for keyword, step in (("items", "[]"), ("additionalProperties", ".*")):
            if isinstance(node.get(keyword), dict):
                yield from walk(node[keyword], path + step, outer)

    # Most paths begin alike, so they count from the section or from the figure's panel.
    for subject, member in walk(schema, "case", ()):
        subject = subject.replace("case.sections[]", "section")
        yield subject.replace("section.figures.*.panels[]", "panel"), member


def flags():
    """Commands, flags and their choices; and what a call needs, as a Python signature."""
    program = typer.main.get_command(_application())
    yield from (("commands geodoc", name) for name in program.commands)
    yield from (("flags geodoc", it) for it in program.context_settings["help_option_names"])
    for name, command in {"geodoc": program, **program.commands}.items():
        arguments, needed, choices = [], [], _choices_of(command)
        for parameter in command.params:
            options = [it for it in (*parameter.opts, *parameter.secondary_opts) if it[0] == "-"]
            yield from ((f"flags {name}", option) for option in options)
            argument = f"argument{len(arguments) + 1}"
            if options:
                words = choices.get(parameter.name, ())
                yield from ((f"choices {name} {options[0]}", word) for word in words)
                needed += [options[0].strip("-").replace("-", "_")] * parameter.required
            elif parameter.nargs == -1:
                arguments += [argument, "*more"] if parameter.required else ["*more"]
            else:
                arguments.append(argument if parameter.required else f"{argument}=...")
        star = ["*"] if needed and "*more" not in arguments else []
        yield f"call command {name}", f"({', '.join(arguments + star + needed)})"


def _choices_of(command):
    hints = get_type_hints(inspect.unwrap(command.callback))
    return {
        name: [str(it) for it in (kind if isinstance(kind, EnumType) else get_args(kind))]
        for name, hint in hints.items()
        for kind in (hint, *get_args(hint))
        if isinstance(kind, EnumType) or get_origin(kind) is Literal
    }


def csv_columns():
    """The export's columns with their places, since a spreadsheet goes by the place."""
    with TemporaryDirectory() as folder:
        output_of("export", OLD_CASE, "--format", "csv", "-o", folder)
        (path,) = Path(folder).glob("*.csv")
        header = next(csv.reader(path.read_text("utf-8-sig").splitlines()))
    return {("columns csv", f"{at:02}={name}") for at, name in enumerate(header, 1)}


def json_fields():
    """Fields with their types, by their path, and the words of those that are enumerated."""
    found = set()
    for command, runs in JSON_RUNS.items():
        for arguments in runs:
            document = printed_json(command, *arguments, "--json")
            found.update(_fields_in(document, command, _ENUMERATED.get(command, ())))
    # A field that is null in every run is promised without a type.
    return found - {(path, field.partition(":")[0]) for path, field in found if ":" in field}


def _fields_in(data, path, enumerated):
    if isinstance(data, list):
        for entry in data:
            yield from _fields_in(entry, f"{path}[]", enumerated)
    elif isinstance(data, dict):
        for key, value in data.items():
            key = "*" if path.endswith(_KEYED_BY_NAME) else key
            if value is None:
                yield f"json {path}", key
            else:
                yield f"json {path}", f"{key}:{_TYPES[type(value)]}"
                # The most suspect residual is one of the residuals, and which one is no promise.
                if key in enumerated and not path.endswith(".most_suspect"):
                    yield f"json {path}.{key} is", value
                yield from _fields_in(value, f"{path}.{key}", enumerated)
