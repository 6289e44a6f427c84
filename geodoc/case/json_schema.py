"""The case format as a JSON Schema, from the definitions that the loader uses."""

from typing import Any

from geodoc.case.schema.document import FORMAT, CaseEntry


def json_schema() -> dict[str, Any]:
    schema = CaseEntry.model_json_schema()
    schema["properties"]["format"]["const"] = FORMAT
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": f"geodoc case, format {FORMAT}",
    }
