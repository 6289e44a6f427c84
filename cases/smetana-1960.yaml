format: 1
source:
  title: >-
    Graphisch-mechanische Ermittlung maximaler Koordinatenstreuungen bei der analytischen Berechnung
    des mehrfachen Rückwärtseinschnittes
  short_title: Greatest scatter in multiple resection
  authors: [Walter Smetana]
  year: 1960
  journal: Österreichische Zeitschrift für Vermessungswesen
  volume: 48
  number: 5
  pages: 160–165
  language: de
witness:
  kind: ocr
  note: >-
    Model-transcribed from the OCR text of the journal's digital edition, which lacks the figures
    and the enclosed diagram.
summary: >-
  A point that is resected from two different triples of known points gets two slightly different
  positions. The paper derives how far they can differ through errors of measurement alone, and
  reads the terms from a transparent diagram laid over the reciprocal triangle. A larger difference
  betrays a misidentified control point, as in its example. All its formulas hold, to the first
  order that it claims for them. One entry of the closing table of reading errors is wrong, without
  effect on the conclusions.
notation: {decimal: ","}
coverage:
  out_of_scope:
    - {lines: [1-48, 165-169], reason: "Cover sheet, references and the end of the preceding article."}
    - {lines: [83, 139, 147], numbers: ["2", "3"], count: 3, reason: Factors in formulas.}
    - {lines: 103, numbers: ["1", "2", "5", "10"], count: 5, reason: "The diagram's numbering and spacing, entered once for lines and circles."}
    - {lines: [107, 120], numbers: ["1", "2", "3", "6", "1'", "2'", "3'"], count: 8, reason: Names of points.}
    - {lines: [153, 155, 159, 161], numbers: ["1", "2", "3"], count: 18, reason: "Values of n and M that name rows and columns of (7)."}

sections:
  - title: From the errors of the angles to those of the coordinates
    text: >-
      The reciprocal triangle has its corners on the three rays, at the reciprocals of the distances.
      Jordan's formulas give the shift of the new point from its sides and its area. They are tried
      against resections that are actually solved with altered angles, for stations inside and
      outside the triangle of the known points.
    figures:
      reciprocal:
        label: >-
          The reciprocal triangle of a new point P. Its corners lie on the rays to the known points,
          the farther out the nearer these are.
        ref: Fig. 1
        inferred: true
        note: The text fixes the construction, but not the rays, which are chosen freely.
        axes: ne
        axis_arrows: true
        height: 80
        points:
          P: {x: 0, y: 0, side: s}
          one: {from: P, distance: 0.035, bearing: 250°, label: "1", mark: dot}
          two: {from: P, distance: 0.04, bearing: 355°, label: "2", mark: dot}
          three: {from: P, distance: 0.07, bearing: 130°, label: "3", mark: dot}
          knee_b: {x: point.two.x, y: point.one.y, hidden: true}
          knee_a: {x: point.two.x, y: point.three.y, hidden: true}
        lines:
          - {through: two three, style: thick, label: a}
          - {through: one two, style: thick, label: b}
          - {through: one three, style: thick}
          - {through: P one, style: thin, label: t_1}
          - {through: P two, style: thin, label: t_2}
          - {through: P three, style: thin, label: t_3}
          - {through: two knee_a, style: dashed, label: '\Delta\eta_{32}'}
          - {through: knee_a three, style: dashed, label: '\Delta\xi_{32}'}
          - {through: knee_b two, style: dashed, label: '\Delta\eta_{12}'}
          - {through: one knee_b, style: dashed, label: '\Delta\xi_{12}'}
        angles:
          - {at: P, from: one, to: two, label: α, radius: 7}
          - {at: P, from: two, to: three, label: β, radius: 9}
    equations:
      shift_x:
        label: Shift in x for errors of the two angles
        ref: (1)
        line: 66
        symbol: dx
        printed: >-
          1 / (2 * Delta) * (-(r_3 * cos(nu_3) - r_2 * cos(nu_2)) * d_alpha
          + (r_2 * cos(nu_2) - r_1 * cos(nu_1)) * d_beta)
        reference: shift[1]
        method: &differential The solution of the resection, differentiated numerically.
        where: &jordan
          T: &targets >-
            [[S_1 * cos(nu_1), S_1 * sin(nu_1)], [S_2 * cos(nu_2), S_2 * sin(nu_2)],
            [S_3 * cos(nu_3), S_3 * sin(nu_3)]]
          angles: &angles "[nu_2 - nu_1, nu_3 - nu_2]"
          r_1: 1 / S_1
          r_2: 1 / S_2
          r_3: 1 / S_3
          Delta: reciprocal_triangle([0, 0], T).area
          shift: derivative(three_point_resection(T, angles + e * [d_alpha, d_beta]), e)
        over: &differentials
          S_1: &first {values: [900], unit: m}
          S_2: &second {values: [500, 4000], unit: m}
          S_3: &third {values: [1200], unit: m}
          nu_1: [10°]
          nu_2: [70°]
          nu_3: [110°, 250°]
          d_alpha: {values: [1°], symbol: 'd\alpha'}
          d_beta: {values: [-2°], symbol: 'd\beta'}
          e: [0]
        note: >-
          The area has a sign: it is negative if the corners 1, 2, 3 follow anticlockwise. This does
          not matter for the bounds (3) and (4).
      shift_y:
        label: Shift in y for errors of the two angles
        ref: (1)
        line: 66
        symbol: dy
        printed: >-
          1 / (2 * Delta) * (-(r_3 * sin(nu_3) - r_2 * sin(nu_2)) * d_alpha
          + (r_2 * sin(nu_2) - r_1 * sin(nu_1)) * d_beta)
        reference: shift[2]
        method: *differential
        where: *jordan
        over: *differentials
      finite_x:
        label: Shift in x, in centimetres, for errors in centesimal seconds
        ref: (2)
        line: 72
        symbol: \delta x
        printed: &finite_x >-
          1 / (2 * Delta_t) * ((-t_3 * cos(nu_3) + t_2 * cos(nu_2)) * Delta_alpha
          + (t_2 * cos(nu_2) - t_1 * cos(nu_1)) * Delta_beta)
        reference: 100 * shift[1]
        method: &finite The resection, solved with the two angles altered.
        where: &transformed
          T: *targets
          angles: *angles
          rho: 2000000 / pi
          t_1: rho / (100 * S_1)
          t_2: rho / (100 * S_2)
          t_3: rho / (100 * S_3)
          Delta_t: reciprocal_triangle([0, 0], T, rho / 100).area
          shift: three_point_resection(T, angles + [Delta_alpha, Delta_beta] / rho)
        over: &errors
          S_1: *first
          S_2: *second
          S_3: *third
          nu_1: [10°]
          nu_2: [70°]
          nu_3: [110°, 250°]
          Delta_alpha: {values: [9], symbol: '\Delta\alpha'}
          Delta_beta: {values: [-6], symbol: '\Delta\beta'}
        approximation: true
      finite_x_limit:
        label: Shift in x, in the limit of small errors
        ref: (2)
        line: 72
        symbol: \delta x
        printed: *finite_x
        reference: 100 * shift[1]
        method: The same, with errors a thousand times smaller.
        where: *transformed
        over: &small_transformed
          S_1: *first
          S_2: *second
          S_3: *third
          nu_1: [10°]
          nu_2: [70°]
          nu_3: [110°, 250°]
          Delta_alpha: {values: ["0,009"], symbol: '\Delta\alpha'}
          Delta_beta: {values: ["-0,006"], symbol: '\Delta\beta'}
      finite_y:
        label: Shift in y, in centimetres, for errors in centesimal seconds
        ref: (2)
        line: 72
        symbol: \delta y
        printed: &finite_y >-
          1 / (2 * Delta_t) * ((-t_3 * sin(nu_3) + t_2 * sin(nu_2)) * Delta_alpha
          + (t_2 * sin(nu_2) - t_1 * sin(nu_1)) * Delta_beta)
        reference: 100 * shift[2]
        method: *finite
        where: *transformed
        over: *errors
        approximation: true
      finite_y_limit:
        label: Shift in y, in the limit of small errors
        ref: (2)
        line: 72
        symbol: \delta y
        printed: *finite_y
        reference: 100 * shift[2]
        method: The same, with errors a thousand times smaller.
        where: *transformed
        over: *small_transformed

  - title: The greatest scatter
    text: >-
      Each angle is taken to be off by at most three times its mean error, and that error is
      expressed through the mean point error M. The bound for two combinations is the sum of their
      own bounds. The two angles of a resection count as independent.
    equations:
      point_error:
        label: Mean point error
        ref: before (3)
        line: 85
        symbol: M
        printed: m / h_a * sqrt(1 + (1 / n)^2)
        reference: m * sqrt(by_alpha @ by_alpha + by_beta @ by_beta)
        method: The errors of both angles, propagated numerically through the resection.
        where:
          T: *targets
          angles: *angles
          triangle: reciprocal_triangle([0, 0], T)
          h_a: 2 * abs(triangle.area) / triangle.side_a
          n: triangle.side_a / triangle.side_b
          by_alpha: derivative(three_point_resection(T, angles + [e, 0]), e)
          by_beta: derivative(three_point_resection(T, angles + [0, e]), e)
        over:
          S_1: *first
          S_2: *second
          S_3: *third
          nu_1: [10°]
          nu_2: [70°]
          nu_3: [110°, 250°]
          m: [3ᶜᶜ]
          e: [0]
        note: If both angles come from one set of three directions, they are correlated, and M differs.
      greatest_x:
        label: Greatest shift in x
        ref: (3)
        line: 89
        symbol: \delta x
        printed: &greatest_x 3 * abs(M) / (a * K_n) * (abs(xi_2 - xi_3) + abs(xi_2 - xi_1))
        reference: max(abs(extremes[1:4, 1]))
        method: &extremes The resection, solved with each angle off by three times its error either way.
        where: &bounds
          T: *targets
          angles: *angles
          xi_1: cos(nu_1) / S_1
          xi_2: cos(nu_2) / S_2
          xi_3: cos(nu_3) / S_3
          eta_1: sin(nu_1) / S_1
          eta_2: sin(nu_2) / S_2
          eta_3: sin(nu_3) / S_3
          a: hypot(xi_2 - xi_3, eta_2 - eta_3)
          K_n: sqrt(1 + (hypot(xi_2 - xi_1, eta_2 - eta_1) / a)^2)
          M: resection_point_error([0, 0], T, m)
          extremes: three_point_resection(T, angles + 3 * m * [[1, 1], [1, -1], [-1, 1], [-1, -1]])
        over: &stations
          S_1: *first
          S_2: *second
          S_3: *third
          nu_1: [10°]
          nu_2: [70°]
          nu_3: [110°, 250°]
          m: [3ᶜᶜ]
        approximation: true
      greatest_x_limit:
        label: Greatest shift in x, in the limit of small errors
        ref: (3)
        line: 89
        symbol: \delta x
        printed: *greatest_x
        reference: max(abs(extremes[1:4, 1]))
        method: The same, with errors a thousand times smaller.
        where: *bounds
        over: &small_bounds
          S_1: *first
          S_2: *second
          S_3: *third
          nu_1: [10°]
          nu_2: [70°]
          nu_3: [110°, 250°]
          m: ["0,003ᶜᶜ"]
      greatest_y:
        label: Greatest shift in y
        ref: (3)
        line: 89
        symbol: \delta y
        printed: &greatest_y 3 * abs(M) / (a * K_n) * (abs(eta_2 - eta_3) + abs(eta_2 - eta_1))
        reference: max(abs(extremes[1:4, 2]))
        method: *extremes
        where: *bounds
        over: *stations
        approximation: true
      greatest_y_limit:
        label: Greatest shift in y, in the limit of small errors
        ref: (3)
        line: 89
        symbol: \delta y
        printed: *greatest_y
        reference: max(abs(extremes[1:4, 2]))
        method: The same, with errors a thousand times smaller.
        where: *bounds
        over: *small_bounds
      scatter_x:
        label: Greatest scatter in x
        ref: (4)
        line: 97
        symbol: \delta x_{12}
        printed: &scatter_x >-
          3 * abs(M_1) / (a_1 * K_1) * (abs(a_1 * cos(nu_a1)) + abs(b_1 * cos(nu_b1)))
          + 3 * abs(M_2) / (a_2 * K_2) * (abs(a_2 * cos(nu_a2)) + abs(b_2 * cos(nu_b2)))
        reference: max(first[1:4, 1]) - min(second[1:4, 1])
        method: &both Two resections, each solved with its angles off by three times their error either way.
        where: &two
          K_1: sqrt(1 + (b_1 / a_1)^2)
          K_2: sqrt(1 + (b_2 / a_2)^2)
          M_1: m * hypot(a_1, b_1) / abs(a_1 * b_1 * sin(nu_a1 - nu_b1))
          M_2: m * hypot(a_2, b_2) / abs(a_2 * b_2 * sin(nu_a2 - nu_b2))
          # The corners of each reciprocal triangle, and from them its known points and angles.
          xi_1: 0.0015 - [b_1 * cos(nu_b1), 0, a_1 * cos(nu_a1)]
          eta_1: -[b_1 * sin(nu_b1), 0, a_1 * sin(nu_a1)]
          xi_2: -[b_2 * cos(nu_b2), 0, a_2 * cos(nu_a2)]
          eta_2: 0.001 - [b_2 * sin(nu_b2), 0, a_2 * sin(nu_a2)]
          steps: "[[-1, 1, 0], [0, -1, 1]]"
          worst: 3 * m * [[1, 1], [1, -1], [-1, 1], [-1, -1]]
          first: >-
            three_point_resection(transpose([xi_1, eta_1] / (xi_1^2 + eta_1^2)),
            steps @ atan2(eta_1, xi_1) + worst)
          second: >-
            three_point_resection(transpose([xi_2, eta_2] / (xi_2^2 + eta_2^2)),
            steps @ atan2(eta_2, xi_2) + worst)
        over: &triangles
          a_1: {values: [3], unit: 1/km}
          b_1: {values: [1, 3], unit: 1/km}
          nu_a1: {values: [40°, 320°], symbol: '\nu_{a1}'}
          nu_b1: {values: [110°], symbol: '\nu_{b1}'}
          a_2: {values: [2], unit: 1/km}
          b_2: {values: [1], unit: 1/km}
          nu_a2: {values: [160°], symbol: '\nu_{a2}'}
          nu_b2: {values: [55°], symbol: '\nu_{b2}'}
          m: [3ᶜᶜ]
        approximation: true
      scatter_x_limit:
        label: Greatest scatter in x, in the limit of small errors
        ref: (4)
        line: 97
        symbol: \delta x_{12}
        printed: *scatter_x
        reference: max(first[1:4, 1]) - min(second[1:4, 1])
        method: The same, with errors a thousand times smaller.
        where: *two
        over: &small_two
          a_1: {values: [3], unit: 1/km}
          b_1: {values: [1, 3], unit: 1/km}
          nu_a1: {values: [40°, 320°], symbol: '\nu_{a1}'}
          nu_b1: {values: [110°], symbol: '\nu_{b1}'}
          a_2: {values: [2], unit: 1/km}
          b_2: {values: [1], unit: 1/km}
          nu_a2: {values: [160°], symbol: '\nu_{a2}'}
          nu_b2: {values: [55°], symbol: '\nu_{b2}'}
          m: ["0,003ᶜᶜ"]
      scatter_y:
        label: Greatest scatter in y
        ref: (4)
        line: 97
        symbol: \delta y_{12}
        printed: &scatter_y >-
          3 * abs(M_1) / (a_1 * K_1) * (abs(a_1 * sin(nu_a1)) + abs(b_1 * sin(nu_b1)))
          + 3 * abs(M_2) / (a_2 * K_2) * (abs(a_2 * sin(nu_a2)) + abs(b_2 * sin(nu_b2)))
        reference: max(first[1:4, 2]) - min(second[1:4, 2])
        method: *both
        where: *two
        over: *triangles
        approximation: true
      scatter_y_limit:
        label: Greatest scatter in y, in the limit of small errors
        ref: (4)
        line: 97
        symbol: \delta y_{12}
        printed: *scatter_y
        reference: max(first[1:4, 2]) - min(second[1:4, 2])
        method: The same, with errors a thousand times smaller.
        where: *two
        over: *small_two

  - title: The diagram
    text: >-
      A square grid and concentric circles share one origin, which is laid on corner 2 of the
      reciprocal triangle. The grid then shows the coordinate differences to the other two corners,
      and the circles their distances.
    values:
      numbering: {given: "1", unit: cm, symbol: u, label: Interval of the numbered lines and circles, line: 103}
      extent: {given: "10", unit: cm, symbol: R, label: Last numbered line and circle, line: 103}
      spacing: {given: "5", unit: mm, symbol: w, label: Interval of all lines and circles, line: 103}
      estimate: {given: "1", unit: mm, symbol: e, label: Step to which readings are estimated, line: 103}
    figures:
      diagram:
        label: One quadrant of the diagram, at its true size.
        ref: Enclosure
        note: Signs are not read, so the other quadrants are its mirror images.
        axes: ne
        scale: "1:1"
        unit: cm
        grid:
          step: numbering
          parts: 2
          x: [0, extent]
          y: [0, extent]
          circles: true
          x_label: \Delta\xi
          y_label: \Delta\eta
      four_quadrants:
        label: The middle of the diagram with all four quadrants, at its true size.
        ref: Enclosure
        note: >-
          The whole diagram is 20 cm wide, more than this page holds. geodoc can also draw it whole,
          as a sheet to print.
        axes: ne
        scale: "1:1"
        scale_bar: true
        unit: cm
        grid:
          step: numbering
          parts: 2
          x: [-6 * numbering, 6 * numbering]
          y: [-6 * numbering, 6 * numbering]
          circles: true
          x_label: \Delta\xi
          y_label: \Delta\eta
      diagram_in_use:
        label: >-
          The diagram laid on a reciprocal triangle, at its true size. This triangle gives the
          readings of the first combination in the example.
        ref: Fig. 2
        inferred: true
        note: The readings do not tell in which quadrants the corners lie.
        axes: ne
        scale: "1:1"
        unit: cm
        where:
          a: readings.a[1]
          b: readings.a[1] / n
          total: hypot(readings.sum[1], readings.sum[3])
          mean_bearing: atan2(readings.sum[3], readings.sum[1])
          nu_a: mean_bearing + acos((total^2 + a^2 - b^2) / (2 * total * a))
          nu_b: mean_bearing - acos((total^2 + b^2 - a^2) / (2 * total * b))
        grid:
          step: numbering
          parts: 2
          x: [-0.01, 0.06]
          y: [-0.03, 0.06]
          circles: true
          x_label: \Delta\xi
          y_label: \Delta\eta
        points:
          two: {x: 0, y: 0, label: "2"}
          three: {from: two, distance: a, bearing: nu_a, label: "3"}
          one: {from: two, distance: b, bearing: -nu_b, label: "1"}
        lines:
          - {through: two three, style: thick, label: a}
          - {through: one two, style: thick, label: b}
          - {through: one three, style: thick}

  - title: "The example: point EP 6"
    text: >-
      Two combinations with a point error of about 1 cm each are read off the diagram. The readings
      come from a lost figure and are taken as given. The two resections differ by more than the
      bound allows.
    values:
      M: {given: "1", unit: cm, symbol: M, label: Mean point error of either combination, line: 120}
      n: {given: "3", symbol: n, label: Estimated ratio of the sides a and b, line: 122}
      n_2: {printed: "3", formula: n, symbol: n, label: The ratio as put in, line: 124}
      K:
        printed: "1,053"
        formula: sqrt(1 + (1 / n_2)^2)
        symbol: K_n
        label: Shape factor
        line: 124
        precision:
          method: slide rule
          note: The paper prescribes an ordinary slide rule for the computation, in its sections 1 and 5.
      limit_x:
        printed: "6"
        formula: >-
          readings.triple[1] / readings.K_n[1] * readings.sum[1] / readings.a[1]
          + readings.triple[2] / readings.K_n[2] * readings.sum[2] / readings.a[2]
        unit: cm
        symbol: \delta x_{12}
        label: Greatest scatter in x
        ref: (4)
        line: 126
      limit_y:
        printed: "5"
        formula: >-
          readings.triple[3] / readings.K_n[3] * readings.sum[3] / readings.a[3]
          + readings.triple[4] / readings.K_n[4] * readings.sum[4] / readings.a[4]
        unit: cm
        symbol: \delta y_{12}
        label: Greatest scatter in y
        ref: (4)
        line: 128
      a_2: {printed: "5,9", formula: "readings.a[1]", unit: cm, symbol: a, label: "The side a, repeated", line: 130}
      found_x:
        printed: "10"
        unverifiable: The coordinates and angles of the two resections are not printed.
        unit: cm
        symbol: d_x
        label: Actual difference in x
        line: 135
      found_y:
        printed: "7"
        unverifiable: The coordinates and angles of the two resections are not printed.
        unit: cm
        symbol: d_y
        label: Actual difference in y
        line: 135
      excess:
        printed: "50"
        formula: (found_x + found_y) / (limit_x + limit_y) - 1
        unit: "%"
        symbol: p
        label: Excess over the bound
        line: 135
        note: One figure stands for both coordinates. Singly the printed numbers give 67 % and 40 %.
        precision: {rounded_to: "10", note: The text gives it as a rough figure.}
    tables:
      readings:
        label: The numbers put into the formula
        ref: (4)
        line: 126
        columns:
          term: {text: true, label: Term}
          triple: {formula: 3 * M, unit: cm, symbol: 3M, label: Three point errors}
          K_n: {formula: K, symbol: K_n, label: Shape factor}
          sum: {unit: cm, symbol: '[\Delta]', label: Sum of two differences, group: Read from the diagram}
          a: {unit: cm, symbol: a, label: Longer side, group: Read from the diagram}
        rows:
          - {line: 126, cells: "x, first combination | 3 | 1,053 | 5,7 | 5,9"}
          - {line: 126, cells: "x, second combination | 3 | 1,053 | 6,0 | 5,9"}
          - {line: 128, cells: "y, first combination | 3 | 1,053 | 5,3 | 5,9"}
          - {line: 128, cells: "y, second combination | 3 | 1,053 | 5,4 | 5,9"}
        cells:
          a[3]: {formula: "readings.a[1]"}
          a[4]: {formula: "readings.a[2]"}
      repeated:
        label: The sums as the text repeats them
        line: 130
        row_wise:
          again: {formula: "readings.sum[row]", unit: cm, symbol: '[\Delta]', label: Sum of two differences, cells: "5,7 | 6,0 | 5,3 | 5,4"}
    claims:
      misidentified:
        text: The two resections differ by more than measuring errors allow, so a control point is suspect.
        line: 135
        condition: found_x > limit_x and found_y > limit_y
        note: >-
          The author reports that an inquiry confirmed it. The margin depends on the rough M ≈ 1 cm.
          With the drawing scale and angle error of the paper's last section, a = 5.9 cm and n = 3
          would mean an M of at least 1.6 cm, and bounds of at least 9 and 8 cm, of which only the
          first is exceeded.

  - title: How accurate the diagram is
    text: >-
      Readings are good to a millimetre, which matters most in the smallest triangle that a given
      point error allows. That triangle has a right angle at corner 2. Its dimensions are stated for
      M = 1 cm, and are divided by M for the table.
    values:
      cm: {formula: "0.01", unit: cm, symbol: '\mathrm{cm}', label: One centimetre}
      accuracy: {given: "1", unit: cm, symbol: \varepsilon, label: Rough accuracy claimed for the result, line: 139}
      misreading: {given: "1", unit: mm, symbol: \Delta a, label: Error of one reading, line: 147}
      misreading_sum: {printed: "2", formula: 2 * misreading, unit: mm, symbol: '\delta[\Delta\xi]', label: Error of a sum of two readings, line: 147}
      of_sum: {printed: "0,2", formula: misreading_sum, unit: cm, symbol: '\delta[\Delta\xi]', label: The error of the sum as put in, ref: (6), line: 149}
      of_side: {printed: "0,1", formula: misreading, unit: cm, symbol: \Delta a, label: The error of the side as put in, ref: (6), line: 149}
      m_alpha:
        given: "3"
        symbol: m_\alpha
        label: Mean error of an angle in centesimal seconds
        line: 153
        note: It appears without comment, as the numerator in the formula for M.
      M_1: {given: "1", symbol: M_1, label: First point error of the table in centimetres, line: 155}
      M_2: {given: "2", symbol: M_2, label: Second point error, line: 155}
      M_3: {given: "3", symbol: M_3, label: Third point error, line: 155}
      M_4: {given: "4", symbol: M_4, label: Fourth point error, line: 155}
      allowed: {given: "1", unit: cm, symbol: '\Delta\delta x_{12}', label: Limit set for the error of the scatter, line: 159}
    tables:
      smallest:
        label: The smallest reciprocal triangle for M = 1 cm
        line: 153
        row_wise:
          ratio: {symbol: n, label: Ratio of the sides, line: 153, cells: "1 | 2 | 3"}
          K_n: {formula: sqrt(1 + (1 / ratio)^2), symbol: K_n, label: Shape factor}
          h:
            formula: m_alpha * K_n * cm
            unit: cm
            symbol: h
            label: Height
            line: 153
            cells: "4,23 | 3,36 | 3,16"
            precision:
              method: three significant digits
              note: The first two heights are exactly three times the rounded factors 1.41 and 1.12.
          a: {formula: ratio * h, unit: cm, symbol: a, label: Longer side, line: 155, cells: "4,2 | 6,7 | 9,5"}
          sum:
            formula: a * K_n
            unit: cm
            symbol: '[\Delta\xi]'
            label: Greatest sum of two differences
            line: 155
            cells: "6,0 | 7,5 | 9,9"
        cells:
          sum[3]:
            note: >-
              The exact value is 10. Three times the height 3,16, times the factor 1,053, gives 9.98,
              which seems to have been cut off. The table below is the same with either.
      errors:
        label: Greatest error of one combination's share of the scatter
        ref: (7)
        line: 157
        columns:
          ratio: {formula: "smallest.ratio[row]", symbol: n, label: Ratio of the sides}
          K_n: {helper: true, formula: "smallest.K_n[row]", symbol: K_n, label: Shape factor}
          a: {helper: true, formula: "smallest.a[row]", unit: cm, symbol: a, label: Longer side for M = 1 cm}
          sum: {helper: true, formula: "smallest.sum[row]", unit: cm, symbol: '[\Delta\xi]', label: Greatest sum for M = 1 cm}
          one:
            formula: 3 * M_1 * cm / K_n * (a / M_1 * of_sum + sum / M_1 * of_side) / (a / M_1)^2
            unit: cm
            symbol: \Delta\delta x
            label: M = 1 cm
          two:
            formula: 3 * M_2 * cm / K_n * (a / M_2 * of_sum + sum / M_2 * of_side) / (a / M_2)^2
            unit: cm
            symbol: \Delta\delta x
            label: M = 2 cm
          three:
            formula: 3 * M_3 * cm / K_n * (a / M_3 * of_sum + sum / M_3 * of_side) / (a / M_3)^2
            unit: cm
            symbol: \Delta\delta x
            label: M = 3 cm
          four:
            formula: 3 * M_4 * cm / K_n * (a / M_4 * of_sum + sum / M_4 * of_side) / (a / M_4)^2
            unit: cm
            symbol: \Delta\delta x
            label: M = 4 cm
        rows: |
          1 | 0,2 | 0,7 | 1,5 | 3,6
          2 | 0,1 | 0,5 | 1,1 | 2,0
          3 | 0,1 | 0,4 | 0,8 | 1,5
        cells:
          four[1]:
            erratum:
              read: "2,7"
              note: >-
                The entries of a row grow as the square of M, so this one must be four times the 0,7
                of M = 2. Equation (6) gives 2.73, or 2.77 from the rounded side of 4,2 cm; the
                other eleven entries follow from it. No conclusion is affected, since the author
                rules out such combinations anyway.
    equations:
      differential:
        label: Change of the bound with the readings
        ref: before (5)
        line: 141
        symbol: d\delta x
        printed: 3 * M / K_n * (a * d_sum - Xi * d_a) / a^2
        reference: derivative(bound, Xi) * d_sum + derivative(bound, a) * d_a
        method: &partial The bound (3), differentiated numerically by each reading.
        where: &bound {K_n: sqrt(1 + (1 / n)^2), bound: 3 * M / K_n * Xi / a}
        over:
          a: &sides {values: ["4,2", "9,5"], unit: cm}
          Xi: &sums {values: ["3,0", "6,0"], unit: cm, symbol: '[\Delta\xi]'}
          d_sum: {values: [2], unit: mm, symbol: 'd[\Delta\xi]'}
          d_a: {values: [-1, 1], unit: mm, symbol: da}
      worst_change:
        label: Greatest such change
        ref: (5)
        line: 145
        symbol: \Delta\delta x
        printed: 3 * abs(M) / K_n * (a * abs(d_sum) + abs(Xi * d_a)) / a^2
        reference: abs(derivative(bound, Xi) * d_sum) + abs(derivative(bound, a) * d_a)
        method: *partial
        where: *bound
        over:
          a: *sides
          Xi: *sums
          d_sum: {values: [-2, 3], unit: mm, symbol: '\delta[\Delta\xi]'}
          d_a: {values: [-1, 1], unit: mm, symbol: \Delta a}
      millimetre_change:
        label: The same for errors of a millimetre, with all lengths in centimetres
        ref: (6)
        line: 149
        symbol: \Delta\delta x
        printed: &millimetre 3 * abs(M) / K_n * (a * 0.2 + abs(Xi) * 0.1) / a^2
        reference: 3 * M / K_n * ((Xi + 0.2) / (a - 0.1) - Xi / a)
        method: The bound (3), worked again with the side read 1 mm short and the sum 2 mm long.
        where: {K_n: sqrt(1 + (1 / n)^2)}
        over: {M: [1, 2], n: [1, 3], a: ["2,1", "4,2", "9,5"], Xi: {values: ["3,0", "6,0"], symbol: '[\Delta\xi]'}}
        approximation: true
        note: It is of the first order, and so a little short of the true worst case.
      millimetre_change_limit:
        label: The same to the first order
        ref: (6)
        line: 149
        symbol: \Delta\delta x
        printed: *millimetre
        reference: 0.2 * derivative(bound, Xi) - 0.1 * derivative(bound, a)
        method: *partial
        where: *bound
        over: {M: [1, 2], n: [1, 3], a: ["2,1", "4,2", "9,5"], Xi: {values: ["3,0", "6,0"], symbol: '[\Delta\xi]'}}
    second_opinions:
      side_from_points:
        label: Least side for n = 1
        of: smallest.a[1]
        formula: >-
          reciprocal_triangle([0, 0], [[1, 0], [0, 1], [-1, 0]], cm^2 / 1ᶜᶜ).side_a
          * resection_point_error([0, 0], [[1, 0], [0, 1], [-1, 0]], m_alpha * 1ᶜᶜ) / cm
        method: Three known points at right angles, placed at the distance that makes M = 1 cm.
      misread_two:
        label: Error for n = 1 and M = 2 cm
        of: errors.two[1]
        formula: >-
          3 * M_2 * cm / smallest.K_n[1]
          * ((smallest.sum[1] / M_2 + of_sum) / (smallest.a[1] / M_2 - of_side) - smallest.K_n[1])
        method: &misread The bound (3), worked again with the worst readings in place of differentials.
      misread_four:
        label: Error for n = 1 and M = 4 cm
        of: errors.four[1]
        formula: >-
          3 * M_4 * cm / smallest.K_n[1]
          * ((smallest.sum[1] / M_4 + of_sum) / (smallest.a[1] / M_4 - of_side) - smallest.K_n[1])
        method: *misread
        erratum:
          same_as: errors.four[1]
          note: >-
            With a side of only 1 cm the differential formula falls short by a tenth. Even so the
            true worst case is 3.0 cm, so the printed 3,6 cannot have come from this route either.
    claims:
      good_to_a_centimetre:
        text: With point errors of 1 or 2 cm, the diagram gives the scatter to about a centimetre.
        line: 161
        condition: round(2 * max(errors.two) / cm) <= accuracy / cm
        note: The worst pair, with M = 2 cm and n = 1 twice, can be off by 1.4 cm.
      three_is_too_much:
        text: With point errors of 3 cm or more, the limit of 1 cm is no longer assured.
        line: 159
        condition: 2 * min(errors.three) > allowed and min(errors.four) > allowed
      mixed_pairs:
        text: >-
          Two kinds of pair with one point error of 3 cm are still admissible: n = 3 with any
          combination of 1 or 2 cm, and n = 2 with such a combination of n = 3.
        line: 161
        condition: >-
          max(errors.three[3] + max(errors.two), errors.three[2] + errors.two[3]) < 2 *
          min(errors.three)
        note: >-
          He admits them knowingly, as exceptions to a limit of 1 cm that he also gives as a round
          figure, and adds that such worst cases are rare. So the condition asks that they do better
          than any pair with 3 cm twice, which he rules out. By his table they can be off by 1.5 cm,
          against 1.6 cm for the best of those, and 1.4 cm for the worst pair that he admits without
          reserve.
