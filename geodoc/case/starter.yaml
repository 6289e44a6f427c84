# A geodoc case. Replace the example with your paper's numbers, then run `geodoc check` on this file.
# For completion in your editor, run `geodoc schema > geodoc.schema.json` and start the file with
#   "# yaml-language-server: $schema=geodoc.schema.json"
format: 1
source:
  title: The title of the paper
  authors: []                # such as [A. Härpfer]; also year, journal, volume, pages, doi
witness: scan                # what you read the numbers from: ocr, e-text, scan or print
notation: {decimal: "."}     # the print's decimal mark; add thousands: "," if it has one
sections:
  - title: A worked example
    values:
      # An input. Type every number exactly as printed, in quotes.
      distance: {given: "250.0", unit: m, label: Measured distance}
      bearing: {given: "37° 30′", label: Bearing}
      # A result, with the formula of the author's own step. Formulas work in radians and metres.
      northing: {printed: "198.34", unit: m, formula: distance * cos(bearing), ref: (1), page: 12}
      # A helper, which the paper does not print.
      ratio: {formula: tan(bearing)}
      # A misprint, with your decision. Delete the erratum to see how geodoc reports it.
      easting:
        printed: "125.19"
        unit: m
        formula: northing * ratio
        erratum: {read: "152.19", note: Two digits are transposed.}
    tables:
      offsets:
        columns:
          along: {unit: m}                             # no formula: a column of givens
          across: {formula: along * ratio, unit: m}    # `along` is that row's cell
        rows: |
          10 |  7.67
          20 | 15.35
          30 | 23.02
