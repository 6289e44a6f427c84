"""`geodoc schema`."""

from geodoc.cli.terminal import write_utf8


def command() -> None:
    """Print the JSON Schema of a case, for completion in YAML editors."""
    import json

    from geodoc.case.json_schema import json_schema

    write_utf8([json.dumps(json_schema(), indent=2, ensure_ascii=False), "\n"])
