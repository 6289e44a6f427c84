"""The page's phrases against its scripts and its template."""

import re
from typing import get_args

from geodoc.report.view.context import MARKS
from geodoc.wording import LANGUAGES
from geodoc.wording.catalogue import whole_catalogue
from geodoc.workbench.changes import NOTATIONS
from geodoc.workbench.routes import PAGE
from geodoc.workbench.tasks import Product

CODE = "\n".join(it.read_text("utf-8") for it in PAGE.iterdir())


def phrases(language):
    catalogue = whole_catalogue(language).items()
    return {key.partition(".")[2]: it for key, it in catalogue if key.startswith("workbench.")}


def test_every_phrase_that_is_named_exists():
    keyed = re.findall(r'keyed\("([^"]+)"', CODE)
    named = {
        *re.findall(
            r"""(?:say|plain|links|fact|remark|line|list)[(\[]["']([^"']*[^"' ])["']""", CODE
        ),
        *keyed,
        *(f"key {it}" for it in keyed),
        *(f"tone {it}" for it in MARKS),
        *(f"product {it}" for it in get_args(Product)),
        *(f"notation {it}" for it in NOTATIONS if it.isalpha()),
    }
    assert len(named) > 100 and named - phrases("en").keys() == set()


def test_every_phrase_is_used():
    beginnings = re.findall(r"say\(`([a-z ]+)\$", CODE) + re.findall(r"say\['([a-z ]+)' ~", CODE)
    unused = [key for key in phrases("en") if not re.search(f"[\"']{key}[\"']", CODE)]
    assert [key for key in unused if not key.startswith(tuple(beginnings))] == []


def test_each_decision_has_a_key_of_its_own():
    for language in LANGUAGES:
        keys = [it for key, it in phrases(language).items() if key.startswith("key ")]
        assert len(set(keys)) == len(keys) and all(re.fullmatch("[A-Z]", it) for it in keys)
