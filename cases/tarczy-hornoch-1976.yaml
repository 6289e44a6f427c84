format: 1
source:
  title: >-
    Genauigkeitsvergleiche der am Anfang orientierten, gestreckten, gleichseitigen, offenen
    Theodolitpolygonzüge und der Kreiselpolygonzüge bei gleicher Gesamtarbeitszeit und bei gleicher
    Wiederholungszahl der Winkelmessungen im Theodolitpolygonzug
  short_title: Theodolite against gyro traverses
  authors: [Antal Tárczy-Hornoch]
  year: 1976
  journal: Österreichische Zeitschrift für Vermessungswesen und Photogrammetrie
  volume: 64
  number: 3–4
  pages: 105–111
  language: de
witness:
  kind: ocr
  note: Model-transcribed from the OCR text of the journal's digital edition, which lacks the figures.
summary: >-
  A gyro gives every side of a traverse its own bearing, so errors do not pile up, but it is slower
  and less precise than a theodolite. The paper asks which instrument leaves the smaller lateral
  error at the end of a straight traverse when both get the same working time. It finds the number
  of sides at which they break even, and the point at which a traverse should change from one to the
  other. All its arithmetic is sound, and it says where it approximates. Equation (9) has its ratio
  upside down, though the example uses the right one.
notation: {decimal: ","}
coverage:
  out_of_scope:
    - {lines: [1-39, 214-236], reason: "Cover sheet, references and parts of the neighbouring articles."}
    - {lines: 73, numbers: ["1"], count: 1, reason: The range of a statement that is checked as a claim.}
    - {lines: 115, numbers: ["9", "- 8"], count: 2, reason: Constants in an intermediate form of (6a).}
    - {lines: 198, numbers: ["20,5"], count: 1, reason: "No decimal, but the product of the 20 sides and the time factor 5."}
  not_in_source:
    f: The text has it as a word.

sections:
  - title: The lateral error of the two traverses
    text: >-
      The traverse has n sides of length s. All gyro bearings have one mean error and all angles
      another, and f angles can be measured in the time of one bearing. Each formula is tried against a
      sum over the single measurements. Equations (3) and (3a) only define f.
    figures:
      gyro_sketch:
        label: A straight traverse of equal sides, with the lateral error of its end point.
        ref: Fig. 1
        inferred: true
        note: The number of sides is chosen freely, and the error is not to scale.
        width: 130
        points:
          A: {x: 0, y: 0, mark: triangle, side: s}
          P1: {x: s, y: 0, label: "1", side: s}
          P2: {x: 2 * s, y: 0, label: "2", side: s}
          P3: {x: 3 * s, y: 0, label: "3", side: s}
          P4: {x: 4.6 * s, y: 0, label: n-1, side: s}
          end: {x: 5.6 * s, y: 0, label: n, side: e}
          left: {x: 5.6 * s, y: 0.7 * s, hidden: true}
          right: {x: 5.6 * s, y: -0.7 * s, hidden: true}
        lines:
          - {through: A P1, label: s}
          - {through: P1 P2, label: s}
          - {through: P2 P3, label: s}
          - {through: P3 P4, style: dotted}
          - P4 end
          - {through: end left, style: thin, arrow: end, label: "m_{q,n,k}"}
          - {through: end right, style: thin, arrow: end}
    equations:
      gyro_traverse:
        label: Lateral error of the gyro traverse
        ref: (1)
        line: 53
        symbol: m_{q,n,k}
        printed: m_k * s * sqrt(n)
        reference: propagated_lateral_error(n, 0, s, m_k, 0)
        method: The errors of the single bearings, propagated to the end point.
        over: {n: [1, 2, 5, 12, 20, 50], m_k: [10″, 15″], s: {values: [50, 100], unit: m}}
      shorter_sides:
        label: The same traverse with each side cut into p parts
        ref: (1a)
        line: 65
        symbol: m_{q,n,k,s/p}
        printed: m_k * s * sqrt(n / p)
        reference: propagated_lateral_error(p * n, 0, s / p, m_k, 0)
        method: The errors of the bearings of all the short sides, propagated to the end point.
        over: {n: [1, 5, 12, 20], p: [2, 3, 5]}
      repeated_bearings:
        label: The same traverse with each bearing measured p times
        ref: (1b)
        line: 69
        symbol: m_{q,n,k,s,p}
        printed: m_k * s * sqrt(n / p)
        reference: propagated_lateral_error(n, 0, s, m_k / sqrt(p), 0)
        method: The errors of the mean bearings, propagated to the end point.
        over: {n: [1, 5, 12, 20], p: [2, 3, 5]}
      theodolite_traverse:
        label: Lateral error of the theodolite traverse
        ref: (2)
        line: 59
        symbol: m_{q,n,t}
        printed: &theodolite_traverse m_w * s * sqrt(n^3 / 3)
        reference: propagated_lateral_error(n, n, s, 0, m_w)
        method: The errors of the single angles, propagated to the end point.
        over: {n: {from: 12, to: 34, step: 1}}
        approximation: true
        note: >-
          The paper offers it as an approximation, and it is tried over the lengths of the examples.
          It is always too small: by 13 % for five sides and by 42 % for one.
      theodolite_traverse_limit:
        label: The same as the law of long traverses
        ref: (2)
        line: 59
        symbol: m_{q,n,t}
        printed: *theodolite_traverse
        reference: theodolite_lateral_error(k * n, s, m_w) / sqrt(k^3)
        method: >-
          The leading term of the strict error, taken from a traverse with k times as many sides.
        where: {k: 10^8}
        over: {n: [1, 12, 34], m_w: [2″, 3″]}
      equal_time:
        label: The theodolite traverse at equal working time
        ref: (4)
        line: 79
        symbol: m_{q,n,t}
        printed: &equal_time m_w / sqrt(f) * s * sqrt(n^3 / 3)
        reference: propagated_lateral_error(n, n, s, 0, m_w, f)
        method: The errors of the mean angles, propagated to the end point.
        over: {n: [12, 14, 20, 29, 34], f: [1, 5, 7]}
        approximation: true
      equal_time_limit:
        label: The same as the law of long traverses
        ref: (4)
        line: 79
        symbol: m_{q,n,t}
        printed: *equal_time
        reference: theodolite_lateral_error(k * n, s, m_w, f) / sqrt(k^3)
        method: >-
          The leading term of the strict error, taken from a traverse with k times as many sides.
        where: {k: 10^8}
        over: {n: [1, 12, 34], f: [1, 5, 7]}
      equal_time_strict:
        label: The strict form of (4)
        ref: (4a)
        line: 99
        symbol: m_{q,n,t}
        printed: s * m_w / sqrt(f) * sqrt(n * (2 * n + 1) * (n + 1) / 6)
        reference: propagated_lateral_error(n, n, s, 0, m_w, f)
        method: The errors of the mean angles, propagated to the end point.
        over: {n: [1, 2, 5, 12, 20, 50], f: [1, 5, 7]}
        note: Here and in the first example the text has the index a in place of q.
      equal_time_expanded:
        label: The strict form, multiplied out
        ref: (4a)
        line: 99
        symbol: m_{q,n,t}
        printed: m_w * s * sqrt(n) / sqrt(f) * sqrt((2 * n^2 + 3 * n + 1) / 6)
        reference: propagated_lateral_error(n, n, s, 0, m_w, f)
        method: The errors of the mean angles, propagated to the end point.
        over: {n: [1, 2, 5, 12, 20, 50], f: [1, 5, 7]}
    claims:
      equal_instruments:
        text: Were a bearing as precise and as quick as an angle, the gyro would win from two sides on.
        line: 73
        condition: >-
          all(gyro_lateral_error([2, 3, 5, 20], s, m_w)
          < theodolite_lateral_error([2, 3, 5, 20], s, m_w))

  - title: Where the gyro traverse takes over
    text: >-
      Setting (1) equal to (4) gives the number of sides up to which the theodolite is the better
      instrument. The author checks it on a traverse just shorter and one just longer.
    values:
      m_k: {given: "± 10″", symbol: m_k, label: Error of a gyro bearing, line: 91}
      m_w: {given: "± 3″", symbol: m_w, label: Error of a measured angle, line: 91}
      f:
        given: "5"
        symbol: f
        label: Time of a gyro bearing over that of an angle
        ref: (3)
        line: 91
        note: Written as a word here, and as a figure where the example is taken up again.
      s: {given: "100", unit: m, symbol: s, label: Length of a side, line: 95}
      n_limit:
        printed: "12,91"
        formula: put_in.gyro[2] / put_in.angle[2] * sqrt(put_in.radicand[2])
        symbol: n
        label: Break-even number of sides
        ref: (6)
        line: 93
      n_whole: {printed: "13", formula: n_limit, symbol: n, label: "The same, rounded", ref: (6), line: 93}
      n_stated: {printed: "13", formula: n_whole, symbol: n, label: The limit as stated in words, line: 95}
    tables:
      put_in:
        label: The numbers put into the formula
        ref: (6)
        line: 93
        note: The text has the same expression twice in a row.
        columns:
          gyro: {formula: m_k, unit: arcsec, symbol: m_k, label: Gyro error}
          angle: {formula: m_w, unit: arcsec, symbol: m_w, label: Angle error}
          radicand: {formula: 3 * f, symbol: 3f, label: Radicand}
        rows: |
          10 | 3 | 15
          10 | 3 | 15
      ends:
        label: Lateral error on either side of the limit
        ref: (1), (4)
        line: 95
        columns:
          n: {symbol: n, label: Sides}
          gyro: {formula: m_k * s * sqrt(n), unit: mm, symbol: "m_{q,n,k}", label: By gyro}
          theodolite:
            formula: m_w / sqrt(f) * s * sqrt(n^3 / 3)
            unit: mm
            symbol: m_{q,n,t}
            label: By theodolite
        rows: |
          12 | 16,8 | 15,6
          14 | 18,1 | 19,7
    equations:
      break_even:
        label: Break-even number of sides
        ref: (6)
        line: 89
        symbol: n
        printed: &break_even m_k / m_w * sqrt(3 * f)
        reference: break_even_sides(m_k, m_w, f)
        method: The number of sides at which (1) equals the strict error (4a).
        over: {m_k: [10″, 12″, 15″], m_w: [2″, 3″], f: [5, 6, 7]}
        approximation: true
        note: It solves (5) exactly. It is approximate only because (4) is, as the paper says.
      break_even_limit:
        label: The same as the solution of (5)
        ref: (6)
        line: 89
        symbol: n
        printed: *break_even
        reference: root(m_w * sqrt(n^3 / (3 * f)) - m_k * sqrt(n), n, 1, 100)
        method: The point where (1) and (4) cross, found numerically.
        over: {m_k: [10″, 12″, 15″], m_w: [2″, 3″], f: [5, 6, 7]}
    second_opinions:
      twelve_sides_strict:
        label: Twelve sides by theodolite, where he knowingly approximates
        of: ends.theodolite[1]
        formula: propagated_lateral_error(12, 12, s, m_k, m_w, f)
        method: The errors of the twelve mean angles, propagated to the end point.
        within: "1,0"
        note: >-
          He declares (4) an approximation and gives the strict form himself. The margin is 6 % of
          the strict value, since he finds his two limits that far apart and accepts it. The strict
          16.6 mm is still below the gyro's 16.8 mm.
    claims:
      up_to_thirteen:
        text: >-
          In the example the theodolite is the better instrument up to a limit that rounds to 13
          sides.
        line: 95
        condition: >-
          round(n_limit) == 13 and theodolite_lateral_error(12, s, m_w, f) < gyro_lateral_error(12,
          s, m_k) and theodolite_lateral_error(14, s, m_w, f) > gyro_lateral_error(14, s, m_k)
        note: >-
          He shows the rounding of 12,91 to 13, tests 12 and 14 sides, and then gives the strict
          limit 12,16 himself. At exactly 13 sides the gyro is just ahead: 17.5 mm, against 17.6 mm
          by (4) and 18.6 mm by (4a).
      change_of_lead:
        text: The theodolite leads at 12 sides, and the gyro at 14.
        line: 95
        condition: ends.theodolite[1] < ends.gyro[1] and ends.gyro[2] < ends.theodolite[2]

  - title: The strict limit
    text: >-
      With the exact sum of squares in place of n³/3, the limit is the root of a quadratic. The
      author compares both limits for his example, and for two instruments of equal merit.
    values:
      m_k_2: {printed: "± 10″", formula: m_k, symbol: m_k, label: "Gyro error, repeated", line: 119}
      m_w_2: {printed: "± 3″", formula: m_w, symbol: m_w, label: "Angle error, repeated", line: 119}
      f_2: {printed: "5", formula: f, symbol: f, label: "Time factor, repeated", line: 119}
      radicand:
        printed: "2666,7"
        formula: 48 * m_k_2^2 / m_w_2^2 * f_2
        symbol: R
        label: First term under the root
        ref: (6a)
        line: 121
      n_strict:
        printed: "12,16"
        formula: (-3 + sqrt(radicand + 1)) / 4
        symbol: n_s
        label: Strict break-even number of sides
        ref: (6a)
        line: 121
      n_limit_2: {printed: "12,91", formula: n_limit, symbol: n, label: "Approximate limit, repeated", ref: (6), line: 123}
      excess:
        printed: "6%"
        formula: (n_limit_2 - n_strict) / n_strict
        symbol: \delta
        label: Excess of the approximate over the strict limit
        line: 123
      f_equal: {given: "1", symbol: f, label: Time factor for instruments of equal merit, line: 123}
      n_equal:
        printed: "1,73"
        formula: sqrt(3 * f_equal)
        symbol: n
        label: Their approximate limit
        ref: (6)
        line: 123
      n_equal_strict:
        printed: "1"
        formula: (-3 + sqrt(48 * f_equal + 1)) / 4
        symbol: n_s
        label: Their strict limit
        ref: (6a)
        line: 123
    equations:
      break_even_strict:
        label: Strict break-even number of sides
        ref: (6a)
        line: 115
        symbol: n
        printed: (-3 + sqrt(48 * m_k^2 / m_w^2 * f + 1)) / 4
        reference: root(m_w^2 * n * (n + 1) * (2 * n + 1) / (6 * f) - m_k^2 * n, n, 0.5, 100)
        method: The point where (1) and (4a) cross, found numerically.
        over: {m_k: [3″, 10″, 15″], m_w: [2″, 3″], f: [1, 5, 7]}
    figures:
      errors:
        label: >-
          Lateral error of the end point in the first example. By either formula the gyro leads from
          13 sides on.
        x_axis: {label: Number of sides $n$, variable: n, from: 0, to: 20}
        y_axis: {label: Lateral error, unit: mm, from: 0}
        curves:
          - {y: m_k * s * sqrt(n), style: thick, legend: "Gyro, (1)"}
          - {y: m_w / sqrt(f) * s * sqrt(n^3 / 3), style: solid, legend: "Theodolite, approximate, (4)"}
          - {y: "theodolite_lateral_error(n, s, m_w, f)", style: dashed, legend: "Theodolite, strict, (4a)"}
        markers:
          - x: "[ends.n[1], ends.n[2], n_sides, ends.n[1], ends.n[2], n_sides]"
            y: "[ends.gyro[1], ends.gyro[2], by_gyro, ends.theodolite[1], ends.theodolite[2], by_theodolite]"
            mark: cross
            as_printed: true
            legend: Printed values
        points:
          strict: {x: n_strict, y: m_k * s * sqrt(n_strict), label: n_s, value: n_strict, places: 2, side: nw}
          even: {x: n_limit, y: m_k * s * sqrt(n_limit), label: n, value: n_limit, places: 2, side: se, guides: true}
    second_opinions:
      crossing:
        label: Strict break-even number of sides
        of: n_strict
        formula: root(theodolite_lateral_error(n, s, m_w, f) - gyro_lateral_error(n, s, m_k), n, 1, 100)
        method: The point where the two error curves cross, found numerically.
    claims:
      strict_is_smaller:
        text: The strict limit lies below the approximate one, and relatively more so when both are small.
        line: 123
        condition: >-
          n_equal / n_equal_strict > n_limit / n_strict > n_better / n_better_strict > 1

  - title: Other instruments
    text: >-
      A coarser gyro and a finer theodolite move the limit far out. The author then asks how much
      slower a more precise gyro may be and still gain ground.
    values:
      m_k_better: {given: "± 15″", symbol: m_k, label: Error of a gyro bearing, line: 125}
      m_w_better: {given: "± 2″", symbol: m_w, label: Error of a measured angle, line: 125}
      f_better: {given: "7", symbol: f, label: Time factor, line: 125}
      m_k_3: {printed: "15", formula: m_k_better, unit: arcsec, symbol: m_k, label: Gyro error as put in, ref: (6), line: 125}
      m_w_3: {printed: "2", formula: m_w_better, unit: arcsec, symbol: m_w, label: Angle error as put in, ref: (6), line: 125}
      f_3: {printed: "7", formula: f_better, symbol: f, label: Time factor as put in, ref: (6), line: 125}
      n_better:
        printed: "34,36"
        formula: m_k_3 / m_w_3 * sqrt(3 * f_3)
        symbol: n
        label: Break-even number of sides
        ref: (6)
        line: 125
      n_better_whole: {printed: "34", formula: n_better, symbol: n, label: "The same, rounded", ref: (6), line: 125}
      n_better_strict:
        printed: "33,62"
        formula: (-3 + sqrt(48 * m_k_better^2 / m_w_better^2 * f_better + 1)) / 4
        symbol: n_s
        label: Strict break-even number of sides
        ref: (6a)
        line: 125
      n_better_strict_whole:
        printed: "34"
        formula: n_better_strict
        symbol: n_s
        label: The same, rounded
        ref: (6a)
        line: 125
        note: Rounded to the nearest number. The longest traverse within the bound has 33 sides.
      f_4: {printed: "5", formula: f, symbol: f, label: The time factor of the first example, line: 125}
      ratio: {printed: "7,5", formula: m_k_better / m_w_better, symbol: r, label: Ratio of the errors, ref: (6), line: 125}
      root_3f: {printed: "3,87", formula: sqrt(3 * f_4), symbol: '\sqrt{3f}', label: Root of three times the time factor, ref: (6), line: 125}
      n_quicker: {printed: "29", formula: ratio * root_3f, symbol: n, label: Break-even number of sides, ref: (6), line: 125}
      n_quicker_strict:
        printed: "28,29"
        formula: (-3 + sqrt(48 * ratio^2 * f_4 + 1)) / 4
        symbol: n_s
        label: Strict break-even number of sides
        ref: (6a)
        line: 125
    equations:
      slower_gyro:
        label: Allowable time factor of a more precise gyro
        ref: (7)
        line: 133
        symbol: f_n
        printed: m_k^2 / m_kn^2 * f
        reference: root(m_kn / m_w * sqrt(3 * f_n) - m_k / m_w * sqrt(3 * f), f_n, 1, 200)
        method: The time factor that leaves the limit (6) unchanged, found numerically.
        over: {m_k: [10″, 15″], m_kn: {values: [4″, 8″], symbol: "m_{k,n}"}, f: [5, 7]}
      slower_gyro_strict:
        label: The same from the strict limit
        ref: (7a)
        line: 145
        symbol: f_n
        printed: m_k^2 / m_kn^2 * f
        reference: root(break_even_sides(m_kn, m_w, f_n) - break_even_sides(m_k, m_w, f), f_n, 1, 200)
        method: The time factor that leaves the strict limit unchanged, found numerically.
        over: {m_k: [10″, 15″], m_kn: {values: [4″, 8″], symbol: "m_{k,n}"}, f: [5, 7]}
        note: The sentence that leads to it cites the strict relation as (6); it is (6a).

  - title: Changing instruments on the way
    text: >-
      The first x sides are run by theodolite and the others by gyro. The best x makes the variance
      (8) least, and lies well short of the break-even number.
    figures:
      combined_sketch:
        label: The combined traverse, drawn for the example with seven of its twenty sides by theodolite.
        ref: Fig. 2
        inferred: true
        width: 150
        points:
          A: {x: 0, y: 0, mark: triangle, side: n}
          change: {x: x_whole * s, y: 0, mark: square, label: x, side: n}
          end: {x: n_sides * s, y: 0, label: n, side: n}
        meshes:
          - points: s * [[1, 0], [2, 0], [3, 0], [4, 0], [5, 0], [6, 0]]
            pairs: "[[1, 2]]"
            mark: dot
          - points: >-
              s * [[8, 0], [9, 0], [10, 0], [11, 0], [12, 0], [13, 0], [14, 0], [15, 0], [16, 0],
              [17, 0], [18, 0], [19, 0]]
            pairs: "[[1, 2]]"
            mark: dot
        lines:
          - A change end
          - {through: change A, style: thin, offset: 5, arrow: both, label: by theodolite}
          - {through: end change, style: thin, offset: 5, arrow: both, label: by gyro}
    equations:
      combined_variance:
        label: Variance of the combined traverse
        ref: (8)
        line: 164
        symbol: m_{q,n}^2
        printed: &combined_variance m_w^2 / f * s^2 * (x^3 / 3) + m_k^2 * s^2 * (n - x)
        reference: propagated_lateral_error(n, x, s, m_k, m_w, f)^2
        method: The errors of all angles and bearings, propagated to the end point.
        over: {n: [14, 20, 34], x: [0, 3, 5, 7, 10, 13]}
        approximation: true
        note: It rests on the approximation (4), whose relative error doubles in a variance.
      combined_variance_limit:
        label: The same with the law of long traverses for its first part
        ref: (8)
        line: 164
        symbol: m_{q,n}^2
        printed: *combined_variance
        reference: >-
          theodolite_lateral_error(k * x, s, m_w, f)^2 / k^3 + gyro_lateral_error(n - x, s, m_k)^2
        method: >-
          The leading term of the theodolite's strict variance, and the variance of the gyro sides.
        where: {k: 10^8}
        over: {n: [14, 20, 34], x: [3, 7, 13]}
      slope:
        label: Derivative of the variance
        ref: after (8)
        line: 168
        symbol: \frac{d m_{q,n}^2}{dx}
        printed: m_w^2 / f * s^2 * x^2 - m_k^2 * s^2
        reference: derivative(m_w^2 / f * s^2 * (x^3 / 3) + m_k^2 * s^2 * (n_sides - x), x)
        method: The derivative of (8), taken numerically.
        over: {x: [1, 4, 7, 10, 20], f: [1, 5]}
      change_point:
        label: Best point to change instruments
        ref: (9)
        line: 172
        symbol: x
        printed: abs(m_w / m_k) * sqrt(f)
        reference: root(derivative(variance, x), x, 0.1, 100)
        method: The minimum of (8), found numerically.
        where: {variance: m_w^2 / f * (x^3 / 3) + m_k^2 * (n_sides - x)}
        over: {m_k: [10″, 15″], m_w: [2″, 3″], f: [5, 7]}
        erratum:
          read: abs(m_k / m_w) * sqrt(f)
          note: >-
            The ratio is upside down. The derivative just above it, the special case (9a) and the
            example all have it the right way up: the example's 7,45 would be 0,67 by (9) as it
            stands. So the author worked with the right formula, and no result suffers.
      change_point_single:
        label: The same when each angle is measured once
        ref: (9a)
        line: 180
        symbol: x
        printed: abs(m_k) / abs(m_w)
        reference: root(derivative(variance, x), x, 0.1, 100)
        method: The minimum of (8) for f = 1, found numerically.
        where: {variance: m_w^2 * (x^3 / 3) + m_k^2 * (n_sides - x)}
        over: {m_k: [10″, 15″], m_w: [2″, 3″]}
    claims:
      is_minimum:
        text: At the point of change the variance has a minimum.
        line: 176
        condition: derivative(derivative(m_w^2 / f * (x^3 / 3) + m_k^2 * (n_sides - x), x), x) > 0

  - title: A traverse of twenty sides
    text: >-
      One traverse is worked three ways. The last line of the computation shows the factor 0,485 mm
      for one second of arc over one side. All three results follow from it to the last digit, and
      so lie 0.01 mm above the exact values.
    values:
      n_sides: {given: "20", symbol: n, label: Number of sides, line: 184}
      m_w_5: {printed: "± 3″", formula: m_w, symbol: m_w, label: "Angle error, as before", line: 184}
      m_k_5: {printed: "± 10″", formula: m_k, symbol: m_k, label: "Gyro error, as before", line: 184}
      s_5: {printed: "100", formula: s, unit: m, symbol: s, label: "Length of a side, as before", line: 184}
      f_5: {printed: "5", formula: f, symbol: f, label: "Time factor, as before", ref: "(3), (3a)", line: 184}
      n_cubed: {printed: "8000", formula: n_sides^3, symbol: n^3, label: Cube of the number of sides, ref: (4), line: 188}
      by_theodolite:
        printed: "± 33,60"
        formula: factor * terms.error[1] / sqrt(terms.repetitions[1]) * sqrt(n_cubed / 3)
        unit: mm
        symbol: m_{q,n,t}
        label: Lateral error by theodolite
        ref: (4)
        line: 188
      n_put_in: {printed: "20", formula: n_sides, symbol: n, label: Number of sides as put in, ref: (1), line: 192}
      by_gyro:
        printed: "± 21,69"
        formula: factor * terms.error[2] * sqrt(n_put_in)
        unit: mm
        symbol: m_{q,n,k}
        label: Lateral error by gyro
        ref: (1)
        line: 192
      x:
        printed: "7,45"
        formula: m_k_5 / m_w_5 * sqrt(f_5)
        symbol: x
        label: Best point to change instruments
        ref: (9)
        line: 194
        note: It follows from (9) with the ratio put right.
      x_whole: {printed: "7", formula: round(x), symbol: x_0, label: Sides run by theodolite, ref: (9), line: 194}
      x_cubed: {printed: "343", formula: x_whole^3, symbol: x_0^3, label: Their cube, ref: (8), line: 196}
      gyro_sides: {printed: "13", formula: n_sides - x_whole, symbol: n_k, label: Sides run by gyro, ref: (8), line: 196}
      factor:
        printed: "0,485"
        formula: terms.side[3] / terms.rho[3]
        unit: mm
        symbol: c
        label: One second of arc over one side
        ref: (8)
        line: 196
      third:
        printed: "3"
        formula: terms.error[3]^2 / 3
        symbol: W
        label: A third of the squared angle error in seconds
        ref: (8)
        line: 196
      x_cubed_2: {printed: "343", formula: x_cubed, symbol: x_0^3, label: "The cube, repeated", ref: (8), line: 196}
      f_6: {printed: "5", formula: "terms.repetitions[3]", symbol: f, label: "Time factor, repeated", ref: (8), line: 196}
      gyro_share:
        printed: "1300"
        formula: terms.error[4]^2 * gyro_sides
        symbol: G
        label: Share of the gyro sides under the root
        ref: (8)
        line: 196
      combined:
        printed: "± 18,82"
        formula: factor * sqrt(third * x_cubed_2 / f_6 + gyro_share)
        unit: mm
        symbol: m_{q,n}
        label: Lateral error of the combined traverse
        ref: (8)
        line: 196
      working_time:
        printed: "100"
        formula: n_sides * f_5
        symbol: nf
        label: Working time, counted in angle measurements
        line: 198
        note: >-
          The text has “20,5 = 100”. Its comma stands for a multiplication dot: 20 sides at the time
          of 5 angles each.
    tables:
      terms:
        label: The numbers put into the three formulas
        ref: (4), (1), (8)
        line: 188
        columns:
          term: {text: true, label: Term}
          error: {formula: m_w_5 / 1″, symbol: m, label: Error in seconds}
          rho: {formula: 180 * 3600 / pi, symbol: \rho, label: Seconds in a radian}
          side: {formula: s_5, unit: mm, symbol: s, label: Side}
          repetitions: {formula: f_5, symbol: f, label: Time factor}
        rows:
          - {line: 188, cells: "Theodolite | 3 | 206265 | 100000 | 5"}
          - {line: 192, cells: "Gyro | 10 | 206265 | 100000 | "}
          - {line: 196, cells: "Combined, theodolite part | 3 | 206265 | 100000 | 5"}
          - {line: 196, cells: "Combined, gyro part | 10 | 206265 | 100000 | "}
        cells:
          error[2]: {formula: m_k_5 / 1″}
          error[4]: {formula: m_k_5 / 1″}
    figures:
      best_change:
        label: Lateral error of the twenty sides, according to how many of them are run by theodolite.
        x_axis: {label: Sides run by theodolite, variable: k, from: 0, to: n_sides}
        y_axis: {label: Lateral error, unit: mm, from: 0.015}
        curves:
          - {y: s * sqrt(m_w^2 / f * k^3 / 3 + m_k^2 * (n_sides - k)), legend: "Approximate, (8)"}
          - {y: "combined_lateral_error(n_sides, k, s, m_k, m_w, f)", style: dashed, legend: Strict}
        markers:
          - x: "[0, x_whole, n_sides]"
            y: "[by_gyro, combined, by_theodolite]"
            mark: cross
            as_printed: true
            legend: Printed values
        points:
          best:
            x: x
            y: s * sqrt(m_w^2 / f * (x^3 / 3) + m_k^2 * (n_sides - x))
            label: x
            value: x
            places: 2
            side: se
            guides: true
    second_opinions:
      theodolite_strict:
        label: Twenty sides by theodolite, where he knowingly approximates
        of: by_theodolite
        formula: propagated_lateral_error(n_sides, n_sides, s, m_k, m_w, f)
        method: The errors of the twenty mean angles, propagated to the end point.
        within: "2,1"
        note: >-
          The approximation (4), which he declares, is 3.6 % too small here, and so within the 6 %
          that he accepts. The order of the three traverses is not affected.
      gyro_strict:
        label: Twenty sides by gyro
        of: by_gyro
        formula: propagated_lateral_error(n_sides, 0, s, m_k, m_w, f)
        method: The errors of the twenty bearings, propagated to the end point.
      combined_strict:
        label: The combined traverse, where he knowingly approximates
        of: combined
        formula: propagated_lateral_error(n_sides, x_whole, s, m_k, m_w, f)
        method: The errors of seven mean angles and thirteen bearings, propagated to the end point.
        within: "1,1"
        note: >-
          Equation (8) rests on the approximation (4), and is 1.5 % too small here. The margin is
          again the 6 % that he accepts. The combined traverse remains the best of the three.
      change_point_strict:
        label: Sides run by theodolite
        of: x_whole
        formula: best_change_point(m_k, m_w, f)
        method: The whole number that makes the strict variance least.
        within: "0,5"
    claims:
      combined_is_best:
        text: For the same working time, the combined traverse has the smallest lateral error.
        line: 198
        condition: >-
          combined < min(by_gyro, by_theodolite)
          and combined_lateral_error(n_sides, x_whole, s, m_k, m_w, f) < by_gyro
        note: This is so by the strict formula too.
