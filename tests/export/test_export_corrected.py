import codecs

import pytest

SHEET = """
    values:
      a: {given: "21,5"}
      b: {printed: "34,0", formula: 2 * a, erratum: {read: "43,0"}%s}
    """
TABLE = """
    tables:
      t:
        columns: {n: {}, twice: {formula: 2 * n}}
        rows: [["6", "12"], ["7", "12"], ["12", "24"]]
        cells: {"twice[2]": {erratum: {read: "14"}}}
    """


@pytest.fixture
def correct(geodoc, write_case, tmp_path):
    """The corrected text and the messages. Bytes give bytes."""

    def run(body, text, top=""):
        source = tmp_path / "source.txt"
        source.write_bytes(content := text.encode() if isinstance(text, str) else text)
        case = write_case(body, top=f'notation: {{decimal: ","}}\n{top}')
        done = geodoc("export", case, "-f", "corrected", "--source", source, "-o", tmp_path)
        assert done.status == 0, done.err
        assert source.read_bytes() == content
        result = (tmp_path / "case.corrected.txt").read_bytes()
        return result.decode() if isinstance(text, str) else result, done.err

    return run


def given(printed, read):
    return f'values: {{a: {{given: "{printed}", erratum: {{read: "{read}"}}}}}}'


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "cp1252"),
    ],
)
def test_every_other_byte_stays(mark, encoding, correct):
    text = "Maß  21,5 \r\n\fnicht 134,0 oder 34,05,\rsondern\t%s.\n\r\n "
    result, _ = correct(SHEET % "", mark + (text % "34,0").encode(encoding))
    assert result == mark + (text % "43,0 [corrected from 34,0]").encode(encoding)


@pytest.mark.parametrize(
    ("printed", "read", "source", "expected"),
    [
        (
            "± 33,60",
            "33,59",
            r"$m = \pm 33{,}60$",
            r"$m = \pm 33{,}59 [corrected from \pm 33{,}60]$",
        ),
        ("− 0,107", "+ 0,107", "$x - 0,107 y$", "$x + 0,107 [corrected from - 0,107] y$"),
        ("− 0,107", "0,107", "$x - 0,107 y$", "$x + 0,107 [corrected from - 0,107] y$"),
        ("0,107", "0,170", "$x - 0,107 y$", "$x - 0,170 [corrected from 0,107] y$"),
        ("0,107", "−0,107", "$x - 0,107 y$", "$x - (−0,107) [corrected from 0,107] y$"),
        ("4,5", "−4,5", "Es sind 4,5 m", "Es sind −4,5 [corrected from 4,5] m"),
        ("26° 34′", "26° 43′", r"$26^\circ 34'$", r"$26^\circ 43' [corrected from 26^\circ 34']$"),
        ("3461", "3462", r"$\frac{1}{3461}$", r"$\frac{1}{3462 [corrected from 3461]}$"),
        (
            "54 × 10⁻³",
            "45 × 10⁻³",
            r"$54 \times 10^{-3}$",
            r"$45 \times 10^{-3} [corrected from 54 \times 10^{-3}]$",
        ),
        (
            "34° 28′ 24,5″",
            "34° 28′ 42,5″",
            "A\t34\t28\t24,5\nB\tx",
            "A\t34\t28\t42,5 [corrected from 34 28 24,5]\nB\tx",
        ),
    ],
)
def test_the_markup_of_the_source_is_kept(printed, read, source, expected, correct):
    assert correct(given(printed, read), source)[0] == expected


def test_a_repeated_number_is_left_alone_until_a_line_tells(correct):
    text = "Aus 21,5 folgt 34,0.\nAnderswo steht 34,0.\n"
    result, messages = correct(SHEET % "", text)
    assert result == text
    assert "b = 34,0: the source has it 2 times, on lines 1, 2" in messages
    expected = text.replace("folgt 34,0", "folgt 43,0 [corrected from 34,0]")
    assert correct(SHEET % ", line: 1", text)[0] == expected
    assert (
        correct(SHEET % "", text, "coverage: {out_of_scope: [{lines: 2, reason: x}]}")[0]
        == expected
    )


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        (", line: 1", "Aus 21,5 folgt 34,0 und 34,0."),
        (", line: 1", "Aus 21,5 folgt 43,0.\nAnderswo steht 34,0."),
        ("", "Aus 21,5 folgt nichts."),
        ("}\n      c: {given: '34,0'", "Aus 21,5 folgt 34,0."),
    ],
)
def test_an_uncertain_place_is_reported(keys, text, correct):
    result, messages = correct(SHEET % keys, text)
    assert result == text and "Left alone, b = 34,0" in messages


def test_a_short_number_in_another_text_is_left_alone(correct):
    assert "Left alone" in correct(TABLE, "Es kamen 12 Gäste.")[1]


@pytest.mark.parametrize("form", ["{}\t{}\n", "| {} | {} |\n", "Für {} folgt {}.\n"])
def test_a_cell_is_known_by_its_row(form, correct):
    def text(cell):
        return "".join(form.format(*row) for row in ((6, 12), (7, cell), (12, 24)))

    assert correct(TABLE, text(12))[0] == text("14 [corrected from 12]")


def test_a_row_that_is_printed_twice_is_left_alone(correct):
    text = "6\t12\n7\t12\n12\t24\n\nNoch einmal:\n\n7\t12\n8\t16\n"
    assert correct(TABLE, text)[0] == text


def test_repeats_with_one_correction_are_all_corrected(correct):
    body = SHEET % "" + '  c: {printed: "34,0", formula: b, erratum: {read: "43,0"}}'
    result, _ = correct(body, "Aus 21,5 folgt 34,0, also 34,0.")
    assert result.count("43,0 [corrected from 34,0]") == 2


def test_only_accepted_errata_are_applied(correct):
    text = "Aus 21,5 folgt 34,0."
    for erratum in ("", ', erratum: {read: "99,0"}'):
        result, messages = correct((SHEET % "").replace(', erratum: {read: "43,0"}', erratum), text)
        assert result == text and "not accepted" in messages


LIKE_A_YEAR = """
    values:
      a: {given: "7"}
      c: {printed: "1914", formula: 273 * a, erratum: {read: "1911"}%s}
    """


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Wien 1914.\nEs ist a = 7, also c = 19I4.", "'19I4' on line 2"),
        ("Es ist a = 7, also c = l9l4.\nWien 1914.", "'l9l4' on line 1"),
        ("Seit 1914 ist a = 7, also c = 19x4.", "'19x4' on line 1"),
        ("Es ist a = 7, also c = 19I4.\nDer Berg hat 1914 m.", "'19I4' on line 1"),
        ("Wien 1914.\nEs ist a = 7, also c = 1944.", "looks like a year"),
        ("Es ist a = 7.\nSo\nviel\ndazu.\nWien 1914.", "looks like a year"),
    ],
)
def test_a_lone_match_needs_support(text, reason, correct):
    result, messages = correct(LIKE_A_YEAR % "", text)
    assert result == text and reason in messages


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("", "Aus 7 folgt 1914."),
        ("", "Es ist a = 7.\nDas Produkt ist 1914."),
        ("", "Es ist a = 7.\nSo\nviel\ndazu.\nAlso c = 1914."),
        ("", "Wien 19I4.\nEs ist a = 7, also c = 1914."),
        (", line: 1", "Es macht 1914.\nWien 19I4, mit a = 7."),
    ],
)
def test_a_supported_match_is_corrected(keys, text, correct):
    expected = text.replace("1914", "1911 [corrected from 1914]")
    assert correct(LIKE_A_YEAR % keys, text)[0] == expected


def test_the_rest_of_a_garbled_number_is_no_match(correct):
    text = "Aus 21,5 folgt l34,0."
    assert correct(SHEET % "", text)[0] == text


def equation(printed, read, keys=", line: 2"):
    return f"""
    equations:
      e: {{printed: "{printed}", reference: "{read}", erratum: {{read: "{read}"}}{keys},
          over: {{m_w: [2], m_k: [5], phi: ["0.3"], x: {{values: [7], symbol: '\\xi'}}}}}}
    """


@pytest.mark.parametrize(
    ("printed", "read", "line", "old", "new"),
    [
        (
            "m_w / m_k * sqrt(x)",
            "m_k / m_w * sqrt(x)",
            r"$$y = %s \quad \dots (9)$$",
            r"\frac{m_w}{m_k} \sqrt{\xi}",
            r"\frac{m_k}{m_w} \sqrt{\xi}",
        ),
        (
            "tan(phi)^2 + 0.5",
            "(tan(phi)^2 - 0.5) * x",
            r"Es ist $z = %s$, also",
            r"\operatorname{tg}^2 \varphi + 0{,}5",
            r"(\operatorname{tg}^{2} \varphi - 0{,}5) \cdot \xi",
        ),
        ("sin(phi)", "sin(phi) * x", r"$%s = 1 - \sin \phi$", r"\sin \phi", r"\sin \phi \cdot \xi"),
        (
            "x - m_w",
            "x - (m_w - 1) * 3",
            r"\[ y = %s. \]",
            r"\xi - m_w",
            r"\xi - (m_w - 1) \cdot 3",
        ),
        ("2 * x + m_w", "3 * x + m_w", "So y = %s, as before.", "2x + m_w", "3 * x + m_w"),
        ("x * sin(phi)", "x * cos(phi)", "y = %s    (4)", "x·sin φ", "x * cos(phi)"),
    ],
)
def test_an_equation_is_corrected_in_the_notation_of_its_source(
    printed, read, line, old, new, correct
):
    result, messages = correct(equation(printed, read), f"{line % old}\r\n" * 2)
    assert result == f"{line % old}\r\n{line % f'{new} [corrected from {old}]'}\r\n"
    assert "Errata applied: 1 of 1" in messages


def test_a_long_equation_needs_no_line(correct):
    body = equation("m_w / m_k * sqrt(x)", "m_k / m_w * sqrt(x)", "")
    assert "sqrt(x) [corrected from " in correct(body, "First.\ny = m_w/m_k * sqrt(x)\n")[0]


@pytest.mark.parametrize(
    ("keys", "text", "reason"),
    [
        (", line: 2", "y = x + 1\ny = x + 1 + m_w\n", "no side"),
        (", line: 2", "\ny = x - 1\n", "no side"),
        (", line: 2", "\n$y = \\sqrt{x + 1}$\n", "no side"),
        (", line: 2", "\ny = x + 1, z = x + 1\n", "more than once"),
        ("", "y = x + 1\nz = x + 1\n", "more than once"),
        ("", "y = x + 1\n", "give it a 'line'"),
    ],
)
def test_an_equation_with_no_certain_place_is_left_alone(keys, text, reason, correct):
    result, messages = correct(equation("x + 1", "x + 2", keys), text)
    assert result == text and "Left alone, the equation e" in messages and reason in messages
