"""Where the bundled cases and templates are: inside a wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

CASES = _ROOT / "cases"
TEMPLATES = _ROOT / "templates"
STARTER_CASE = _PACKAGE / "case" / "starter.yaml"
