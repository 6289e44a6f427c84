def test_symbols_are_bound_only_in_a_suggestion(proofread):
    found = proofread(r"Let $c = \sqrt{a^2 + b^2}$. With $a = 3.3$ and $b = 5.6$ it is $c = 6.5$.")
    assert not found.checked
    assert found.notes["6.5"].startswith("Suggested formula: sqrt(a^2 + b^2).")


def test_an_earlier_value_of_a_symbol_is_taken_if_the_latest_does_not_fit(proofread):
    found = proofread("With $a = 1.25$ or $a = 2.75$ and $b = 3.5$, $a b = 4.375$.")
    assert found.notes["4.375"].startswith("Suggested formula: a * b.")


def test_a_suggestion_that_does_not_fit_says_so_and_accuses_nobody(proofread):
    found = proofread("With $a = 1.5$ and $b = 3.5$, $c = a b = 5.75$.")
    assert not found.wrong
    assert found.notes["5.75"].endswith("but gives 5.25.")


def test_a_number_that_is_printed_again(proofread):
    found = proofread("It is $w = 0.1324$, and so $x - 0.1324$ is small. There are 12 and 12.")
    assert list(found.notes.values()) == ["Suggested formula: -w. It has the same figures."]


def test_a_rows_label_is_a_formula_of_the_heads(proofread):
    text = "α\t15°\t30°\t45°\t60°\n$p = 4 \\cot^2 \\alpha$\t55.7\t12.0\t4.6\t1.3"
    found = proofread(text)
    assert (found.checked, found.wrong) == (["55.7", "12.0", "4.6", "1.3"], ["4.6"])


def test_a_label_that_does_not_fit_its_row_is_left_alone(proofread):
    text = "α\t15°\t30°\t45°\n$4 \\cot^2 \\alpha$\t5.7\t1.9\t4.0\nq\t1.5\t7.1\t2.4"
    assert not proofread(text).checked


def test_a_table_on_its_side_gets_its_law(proofread):
    text = "x\t0\t0.5\t1\t1.5\t2\t2.5\ny\t1.000\t1.649\t2.718\t4.482\t7.689\t12.182"
    found = proofread(text)
    assert found.wrong == ["7.689"]
    assert [it.about.source_line for it in found.case.quantities.values() if it.formula] == [2] * 6
