"""The catalogues against each other, and against the code that uses them."""

import ast
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import geodoc
from geodoc.audit.results import Basis, Cause, Kind, Outcome, Verdict
from geodoc.explain.findings import Category
from geodoc.explain.standings import Standing
from geodoc.report.view.context import FURTHER_TONES
from geodoc.resources import TEMPLATES
from geodoc.wording import LANGUAGES, Phrase, Words
from geodoc.wording.catalogue import fields_of, whole_catalogue

PACKAGE = Path(geodoc.__file__).parent
ENGLISH = whole_catalogue("en")
TABLES = {key.partition(".")[0] for key in ENGLISH if "." in key}
RESULTS = [*Verdict, *Outcome]
WITNESSES = ["ocr", "e-text", "scan", "print"]
LISTS = ["errata", "minor errata", "other findings"]

# The keys that the code puts together, by their pattern.
COMPOSED = {
    "{}": [*RESULTS, "direction", "angle", "azimuth", "distance", "height difference"],
    "about {}": [*Verdict, *FURTHER_TONES, *LISTS],
    "witness {}": [*WITNESSES, "unstated"],
    "{} good": ["equations", "opinions", "claims"],
    "{} bad": ["equations", "opinions", "claims"],
    "{} of the column": ["sum", "mean"],
    "{} abridged": ["points", "observations"],
    "compass {}": "nesw",
    "m0 {}": ["apriori", "aposteriori"],
    "reason.{}": [
        *set(Basis) - {Basis.PLAIN, Basis.TRUNCATED_STEP},
        *Kind,
        *Cause,
        "unverifiable",
        "confirms",
        "differs",
    ],
    "standing.{}": [*Standing, "minor"],
    "counted.{}": [*RESULTS, *Category, "explained", "weak", "unchecked"],
    "tei.{}": [*RESULTS, *Standing],
    "export.witness {}": WITNESSES,
    "drawing.{}": ["true size", "enlarged", "reduced", "distance", "sight", "levelled"],
}
COMPOSED_KEYS = {form.format(part) for form, parts in COMPOSED.items() for part in parts}


def names_in(phrase):
    return {field[0] for field in fields_of(phrase)}


@pytest.fixture(scope="module")
def nodes():
    return [
        (path, node)
        for path in PACKAGE.rglob("*.py")
        if re.search("wording|words", source := path.read_text("utf-8"))
        for node in ast.walk(ast.parse(source))
    ]


@pytest.fixture(scope="module")
def calls(nodes):
    """Each call that says a phrase by a key written out: the key, and the fields given."""
    sayers = re.compile(r"(\w+\.)*(words|words\.plain|wording|Phrase|Phrase\.of|CannotDraw)")
    return [
        (node.args[0].value, {it.arg for it in node.keywords})
        for _, node in nodes
        if isinstance(node, ast.Call)
        and node.args
        and isinstance(node.args[0], ast.Constant)
        and sayers.fullmatch(ast.unparse(node.func))
    ]


@pytest.fixture(scope="module")
def written_keys(nodes):
    """Every text in the code that looks like a key, or is one of the report's own."""
    texts = {
        (node.value, path.is_relative_to(PACKAGE / "report"))
        for path, node in nodes
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    key = re.compile(rf"({'|'.join(TABLES)})\.(?!html$).*\S")
    found = {
        text for text, in_report in texts if key.fullmatch(text) or (in_report and text in ENGLISH)
    }
    for path in TEMPLATES.glob("*.html"):
        for call in re.findall(r"words\(([^,)~]*)[,)]", path.read_text("utf-8")):
            found.update(re.findall("[\"'](.*?)[\"']", call))
    return found


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_each_language_has_the_keys_and_fields_of_english(language):
    phrases = whole_catalogue(language)
    assert phrases.keys() == ENGLISH.keys()
    differing = {key for key in ENGLISH if names_in(phrases[key]) != names_in(ENGLISH[key])}
    # English repeats the case's words for a precision, and Python's for a wrong kind of value.
    assert differing <= {"problem.wrong kind"} | {
        k for k, v in ENGLISH.items() if v == "{as_written}"
    }


def test_every_key_is_used(written_keys):
    # The workbench's phrases are used by its page, and tested with it.
    in_python = {key for key in ENGLISH if not key.startswith("workbench.")}
    assert in_python - written_keys - COMPOSED_KEYS == set()


def test_every_key_that_is_used_exists(written_keys, calls):
    assert (written_keys | COMPOSED_KEYS | {key for key, _ in calls}) - ENGLISH.keys() == set()


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_field_is_given(calls, language):
    phrases = whole_catalogue(language)
    assert len(calls) > 200
    assert [
        key for key, given in calls if None not in given and names_in(phrases[key]) - given
    ] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_table_read_alone_has_the_phrases_of_the_whole_file(language):
    words = Words(language)
    for key, phrase in whole_catalogue(language).items():
        assert (words.form(key, 1), words.form(key, 2)) == (
            phrase.split("|")[0],
            phrase.split("|")[-1],
        )


def test_a_phrase_is_data():
    inner = Phrase.of("problem.same sign", low=0.5, high=2.0)
    phrase = pickle.loads(pickle.dumps(Phrase.of("reason.not computable", why=inner)))
    assert phrase in {Phrase.of("reason.not computable", why=inner)}
    assert str(phrase) == "Cannot be computed: the expression has the same sign at 0.5 and 2."
    assert Words("de").say(phrase.as_clause()).endswith("bei 0,5 und bei 2 dasselbe Vorzeichen")


def test_verbatim_words_are_left_as_they_are():
    assert Words("de").say(Phrase.verbatim("no {root} | of 1.5.")) == "no {root} | of 1.5."


def test_a_language_is_added_by_adding_a_folder(tmp_path):
    shutil.copytree(PACKAGE / "wording", tmp_path / "geodoc" / "wording")
    french = shutil.copytree(PACKAGE / "wording" / "en", tmp_path / "geodoc" / "wording" / "fr")
    english = (french / "report.toml").read_text("utf-8")
    (french / "report.toml").write_text(english.replace('"Errata"', '"Corrections"'), "utf-8")
    program = (
        "import sys, geodoc; geodoc.__path__.insert(0, sys.argv[1])\n"
        "from geodoc.report.html_words import HtmlWords, Style\n"
        "print(HtmlWords(Style(language='fr'))('errata'))"
    )
    command = [sys.executable, "-c", program, tmp_path / "geodoc"]
    assert subprocess.check_output(command, cwd=PACKAGE.parent, text=True) == "Corrections\n"
