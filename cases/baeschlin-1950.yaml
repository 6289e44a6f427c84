format: 1
source:
  title: >-
    Genauigkeitsuntersuchung über das Verfahren von Bohnenberger-Collins für das
    Rückwärtseinschneiden mit dem Meßtisch
  short_title: Resection on the plane table
  authors: [C. F. Baeschlin]
  year: 1950
  journal: Schweizerische Zeitschrift für Vermessung, Kulturtechnik und Photogrammetrie
  volume: 48
  number: 4
  doi: 10.5169/seals-207434
  language: de
witness:
  kind: ocr
  note: Model-transcribed from the OCR text of the e-periodica scan, which lacks the figures.
summary: >-
  A plane table at an unknown station can be oriented by constructing Collins's auxiliary point, as
  Bohnenberger did, or by Lehmann's trial and error. The paper derives the orientation error of each
  method from the error of laying a ruler on a point, and compares them in two examples. Its theory
  holds, apart from two symbols and a sign. Both examples have wrong numbers on Bohnenberger's side:
  in the first they cancel, and in the second they overstate his error, which is 1.77 times
  Lehmann's and not more than twice. His advice to prefer Lehmann's method stands as a general rule,
  though inside the triangle the two are about level.
notation: {decimal: "."}
coverage:
  out_of_scope:
    - {lines: [1-39, 455-469], reason: Cover sheet and parts of the neighbouring articles.}
    - {lines: [45, 59, 75, 134, 212, 252, 441], count: 17, reason: "Citations, counts and a map scale in the prose."}
    - {lines: 170, count: 8, reason: The convention that the angles are acute.}
    - {lines: [378, 433], numbers: ["0", "1"], count: 5, reason: "The absolute terms of (25), which are fixed."}
    - {lines: [380, 435], numbers: ["2"], count: 2, reason: Part of Gauss's symbol for a twice reduced coefficient.}

sections:
  - title: Orienting the table by a line
    text: >-
      The ruler misses each of two points by the mean error M, so its direction is uncertain by
      √2 M over their distance. Three measured values of M are quoted from Kobelt's dissertation of
      1917, and a round, somewhat larger one is adopted.
    values:
      M: {given: "± 0.100", unit: mm, symbol: M, label: Error of laying the ruler on a point, line: 79}
      lateral:
        printed: "0.141"
        formula: sqrt(2) * M
        unit: mm
        symbol: \sqrt{2}\,M
        label: Lateral error of one point against the other
        ref: (1)
        line: 91
      rho: {printed: "3438", formula: 180 * 60 / pi, symbol: \rho, label: Minutes in a radian, ref: (1), line: 91}
      constant:
        printed: "486 · 2"
        formula: lateral * rho
        unit: mm
        symbol: k
        label: Numerator of the orientation error in minutes
        ref: (1)
        line: 91
        note: >-
          The raised dot is a decimal point. The value needs more digits of √2 than are shown, since
          0.141 × 3438 is 484.8.
    tables:
      kobelt:
        label: Kobelt's values of M
        line: 69
        columns:
          error: {unit: mm, symbol: M, label: Placing error}
          uncertainty: {unit: mm, symbol: m_M, label: Its uncertainty}
          scale: {symbol: N, label: Scale number of the map}
        rows:
          - {line: 69, cells: "0.077 | ± 0.008 | 10 000"}
          - {line: 71, cells: "0.066 | ± 0.007 | 25 000"}
          - {line: 73, cells: "0.054 | ± 0.006 | 50 000"}
      orientation:
        label: Orientation error for lines of five lengths
        ref: Table I
        line: 98
        columns:
          length: {unit: mm, symbol: '\overline{ab}', label: Length}
          radians: {formula: lateral / length, group: Orientation error, symbol: \mu, label: Radians}
          minutes:
            formula: constant / length * 1′
            unit: arcmin
            group: Orientation error
            symbol: \mu
            label: Sexagesimal minutes
          centesimal:
            formula: lateral / length
            unit: cgon
            group: Orientation error
            symbol: \mu
            label: Centesimal minutes
        rows: |
          10  | 0.0141  | 48'.6 | 90ᶜ.0
          50  | 0.0028  | 9.6   | 18.0
          100 | 0.0014  | 4.9   | 9.0
          200 | 0.0007  | 2.4   | 4.5
          300 | 0.00047 | 1.6   | 3.0
        cells:
          minutes[2]:
            erratum:
              read: "9.7"
              note: >-
                Equation (1) gives 486.2/50 = 9.72, and so do the 18.0 centesimal minutes in the same
                row. The printed figure is what the rounded 0.0028 radians give, times 3438. But the
                column was not made that way, or its 48.6 and 4.9 would read 48.5 and 4.8. Nothing
                depends on it.
    equations:
      line_error:
        label: Orientation error of a line, in radians
        ref: (1)
        line: 87
        symbol: \mu_{ab}
        printed: sqrt(2) * M / ab
        reference: M * hypot(derivative(atan(e / ab), e), derivative(atan(-e / ab), e))
        method: The turn of the ruler for an offset e at either end, propagated numerically.
        over: {ab: {values: [20, 50, 100, 300], unit: mm, symbol: '\overline{ab}'}, e: [0]}

  - title: The error ellipse of the Collins point
    text: >-
      The Collins point q is intersected from the known points a and b, by two lines that cross
      at the angle φ. Their lateral errors give two conjugate semi-diameters of its
      error ellipse, and from them the semi-axes, which the paper also calls a and b.
    values:
      lateral_a: {printed: "0.141", formula: lateral, unit: mm, symbol: '\sqrt{2}\,M', label: "The lateral error, repeated for the line aq", line: 108}
      lateral_b: {printed: "0.141", formula: lateral, unit: mm, symbol: '\sqrt{2}\,M', label: The same for the line bq, line: 108}
    figures:
      construction:
        label: >-
          Bohnenberger's construction. The angles at the station p are laid off from the line ab,
          which gives the Collins point q on the circle through a, b and p, in line with p and c.
        ref: Fig. 1
        inferred: true
        note: The text fixes the construction, but not the triangle, which is chosen freely.
        height: 85
        points:
          a: {x: -0.05, y: 0, mark: triangle, side: w}
          b: {x: 0.05, y: 0, mark: triangle, side: e}
          c: {x: 0.02, y: 0.085, mark: triangle}
          p: [0.008, 0.042]
          q: collins_point(point.a, point.b, point.c, point.p)
        lines:
          - a b c a
          - {through: a p b, style: thin}
          - {through: a q b, style: dashed}
          - {through: q c, style: dash-dot, extend: 4}
        circles:
          - {through: a b p, style: thin}
        angles:
          - {at: p, from: a, to: q, label: '\varphi_a', radius: 7}
          - {at: p, from: q, to: b, label: '\varphi_b', radius: 9}
          - {at: b, from: a, to: q, label: "\\varphi'_a", radius: 7}
          - {at: a, from: b, to: q, label: "\\varphi'_b", radius: 9}
      conjugates:
        label: >-
          The two lines through q, shifted to either side by their lateral errors, touch the error
          ellipse. The lines themselves carry its conjugate semi-diameters.
        ref: Fig. 2
        inferred: true
        note: The lateral errors and the angle are chosen freely.
        height: 90
        magnification: 1
        where:
          r_1: "0.03"
          r_2: "0.04"
          phi: 55°
          shape: ellipse_from_conjugates(r_2, r_1, phi)
        points:
          q: {x: 0, y: 0, side: s}
          one: {from: q, distance: r_1, bearing: phi, mark: dot, label: ""}
          two: {from: q, distance: r_2, bearing: 0, mark: dot, label: ""}
          major: {from: q, distance: shape.semimajor_axis, bearing: shape.angle, hidden: true}
          minor: {from: q, distance: shape.semiminor_axis, bearing: shape.angle + 90°, hidden: true}
          ne: {at: point.one + point.two, hidden: true}
          nw: {at: point.one - point.two, hidden: true}
          sw: {at: point.q - point.ne, hidden: true}
          se: {at: point.q - point.nw, hidden: true}
        lines:
          - {through: ne nw sw se ne, style: dashed}
          - {through: q one, label: r_1}
          - {through: q two, label: r_2}
          - {through: q major, style: dash-dot, label: a}
          - {through: q minor, style: dash-dot, label: b}
        ellipses:
          - {at: q, a: shape.semimajor_axis, b: shape.semiminor_axis, angle: shape.angle}
        angles:
          - {at: q, from: major, to: one, label: α, radius: 11}
          - {at: q, from: two, to: major, label: β, radius: 16}
          - {at: sw, from: se, to: nw, label: φ}
    equations:
      lateral_error:
        label: Lateral error of the line aq at q, and likewise of bq
        ref: (2)
        line: 114
        symbol: q_a
        printed: M * sqrt(2 * (aq / ab)^2 + 1)
        reference: M * hypot(derivative(swing, e), derivative(-swing, e), 1)
        method: Two offsets when the table is oriented and one when the line is drawn, propagated numerically.
        where: {swing: aq * sin(atan(e / ab))}
        over:
          aq: {values: [20, "55.9", 100, 250], unit: mm, symbol: '\overline{aq}'}
          ab: {values: [50, 100], unit: mm, symbol: '\overline{ab}'}
          e: [0]
      semi_diameter:
        label: Conjugate semi-diameter
        ref: (3)
        line: 130
        symbol: r_1
        printed: q_a / sin(phi)
        reference: hypot(shift[1], shift[2])
        method: How far the crossing of the two lines moves when the first is shifted.
        where: {shift: "solve([[0, 1], [-sin(phi), cos(phi)]], [q_a, 0])"}
        over: {q_a: [1, 3], phi: &crossing {values: [20°, 53°, 60°, 85°], symbol: \varphi}}
      sum_of_squares:
        label: First theorem of Apollonius
        ref: (4)
        line: 136
        symbol: r_1^2 + r_2^2
        printed: a^2 + b^2
        reference: r_1^2 + r_2^2
        method: &circle Two radii of a circle, at right angles and turned by t, stretched into the ellipse.
        where: &conjugates
          r_1: hypot(a * cos(t), b * sin(t))
          r_2: hypot(a * sin(t), b * cos(t))
          alpha: atan2(b * sin(t), a * cos(t))
          beta: atan2(b * cos(t), a * sin(t))
          phi: acos((a^2 - b^2) * sin(t) * cos(t) / (r_1 * r_2))
        over: &ellipses {a: [3, 5], b: [1, 2], t: [50°, 60°, 80°]}
      product:
        label: Second theorem of Apollonius
        ref: (5)
        line: 138
        symbol: r_1 r_2 \sin\varphi
        printed: a * b
        reference: r_1 * r_2 * sin(phi)
        method: *circle
        where: *conjugates
        over: *ellipses
      axes_sum:
        label: Sum of the semi-axes
        ref: (6a), (6a)′
        line: 148
        symbol: A
        printed: sqrt(r_1^2 + r_2^2 + 2 * r_1 * r_2 * sin(phi))
        reference: a + b
        method: *circle
        where: *conjugates
        over: *ellipses
      axes_difference:
        label: Difference of the semi-axes
        ref: (6b), (6b)′
        line: 150
        symbol: B
        printed: sqrt(r_1^2 + r_2^2 - 2 * r_1 * r_2 * sin(phi))
        reference: a - b
        method: *circle
        where: *conjugates
        over: *ellipses
      major_axis:
        label: Major semi-axis, from the lateral errors
        ref: (7a), (6a)″, (6b)″
        line: 154
        symbol: a
        printed: (A + B) / 2
        reference: ellipse.semimajor_axis
        method: &eigen The eigenvalues of the covariance matrix of the intersection.
        where: &intersection
          A: sqrt(q_a^2 + q_b^2 + 2 * q_a * q_b * sin(phi)) / sin(phi)
          B: sqrt(q_a^2 + q_b^2 - 2 * q_a * q_b * sin(phi)) / sin(phi)
          D: "[[0, 1 / q_a], [-sin(phi) / q_b, cos(phi) / q_b]]"
          ellipse: ellipse_from_covariance(inv(transpose(D) @ D))
        over: &lines {q_a: [1, 3], q_b: [2], phi: *crossing}
      minor_axis:
        label: Minor semi-axis, from the lateral errors
        ref: (7b), (6a)″, (6b)″
        line: 156
        symbol: b
        printed: (A - B) / 2
        reference: ellipse.semiminor_axis
        method: *eigen
        where: *intersection
        over: *lines
      axes_ratio:
        label: Squared ratio of the axes
        ref: (8)
        line: 166
        symbol: b^2/a^2
        printed: (A - B)^2 / (A + B)^2
        reference: (ellipse.semiminor_axis / ellipse.semimajor_axis)^2
        method: *eigen
        where: *intersection
        over: *lines

  - title: The direction of the major axis
    text: >-
      The major axis parts the acute angle φ between the conjugate diameters into α and β, whose
      tangents are the roots of a quadratic. The roots are real because φ cannot fall below a least
      value Φ. In the trials α belongs to the shorter diameter, as (14a) requires.
    equations:
      angle_sum:
        label: The two parts of the angle
        ref: (9), (16), (17)
        line: 172
        symbol: \varphi
        printed: alpha + beta
        reference: phi
        method: *circle
        where: *conjugates
        over: *ellipses
      tangent_product:
        label: Product of the tangents
        ref: (10), (15)
        line: 176
        symbol: \tan\alpha \tan\beta
        printed: b^2 / a^2
        reference: tan(alpha) * tan(phi - alpha)
        method: *circle
        where: *conjugates
        over: *ellipses
      equal_diameters:
        label: Equal diameters
        ref: (11)
        line: 180
        symbol: \alpha
        printed: phi / 2
        reference: alpha
        method: *circle
        where: *conjugates
        over: {a: [3, 5], b: [1, 2], t: [45°]}
      quadratic:
        label: The quadratic, solved for its last term
        ref: (12)
        line: 188
        symbol: b^2/a^2
        printed: (a^2 - b^2) / a^2 * tan(phi) * tan(alpha) - tan(alpha)^2
        reference: b^2 / a^2
        method: *circle
        where: *conjugates
        over: *ellipses
      first_roots:
        label: The larger root of the quadratic
        ref: after (12)
        line: 192
        symbol: \tan\alpha
        printed: >-
          ((a^2 - b^2) / a^2 * tan(phi)
          + sqrt(((a^2 - b^2) / a^2)^2 * tan(phi)^2 - 4 * b^2 / a^2)) / 2
        reference: tan(alpha)
        method: *circle
        where: *conjugates
        over: *ellipses
      roots:
        label: Formula for the roots
        ref: (13)
        line: 196
        symbol: = \frac{(a^2 - b^2) \tan\varphi \pm \sqrt{(a^2 - b^2)^2 \tan^2\varphi - 4 a^2 b^2}}{2 a^2}
        printed: tan(phi)
        reference: ((a^2 - b^2) * tan(phi) + sqrt((a^2 - b^2)^2 * tan(phi)^2 - 4 * a^2 * b^2)) / (2 * a^2)
        method: *circle
        where: *conjugates
        over: *ellipses
        note: The trials take the upper sign.
        erratum:
          read: tan(alpha)
          note: >-
            On the paper's left side, for tg φ read tg α. With tg φ on both sides the equation fails
            for either sign of the root. The line before it, (14a) and the text, which calls (13)
            the formula for tg α, all have the right symbol, so nothing depends on the error.
      larger_root:
        label: Angle to the shorter diameter
        ref: (14a)
        line: 204
        symbol: \tan\alpha
        printed: ((a^2 - b^2) * tan(phi) + sqrt((a^2 - b^2)^2 * tan(phi)^2 - 4 * a^2 * b^2)) / (2 * a^2)
        reference: tan(alpha)
        method: *circle
        where: *conjugates
        over: *ellipses
      smaller_root:
        label: Angle to the longer diameter
        ref: (14b)
        line: 206
        symbol: \tan\beta
        printed: ((a^2 - b^2) * tan(phi) - sqrt((a^2 - b^2)^2 * tan(phi)^2 - 4 * a^2 * b^2)) / (2 * a^2)
        reference: tan(beta)
        method: *circle
        where: *conjugates
        over: *ellipses
      tangent_sum:
        label: Sum of the tangents
        ref: (15)
        line: 210
        symbol: \tan\alpha + \tan\beta
        printed: (a^2 - b^2) / a^2 * tan(phi)
        reference: tan(alpha) + tan(beta)
        method: *circle
        where: *conjugates
        over: *ellipses
      angle_between:
        label: The angle between the diameters, from α
        ref: (18)
        line: 226
        symbol: \tan\varphi
        printed: (a^2 * tan(alpha) + b^2 * cot(alpha)) / (a^2 - b^2)
        reference: tan(phi)
        method: *circle
        where: *conjugates
        over: *ellipses
      slope:
        label: Derivative of the angle's tangent
        ref: after (18)
        line: 230
        symbol: \frac{d \tan\varphi}{d\alpha}
        printed: (a^2 / cos(alpha)^2 - b^2 / sin(alpha)^2) / (a^2 - b^2)
        reference: derivative(tan(phi), alpha)
        method: The derivative of tan (α + β), with β from (10), taken numerically.
        where: &least
          phi: alpha + atan(b^2 / a^2 * cot(alpha))
          alpha_0: root(derivative(phi, alpha), alpha, 5°, 60°)
          Phi: alpha_0 + atan(b^2 / a^2 * cot(alpha_0))
        over: {a: [3, 5], b: [1, 2], alpha: [15°, 30°, 50°]}
      least_alpha:
        label: Where the angle is least
        ref: (19)
        line: 242
        symbol: \tan\alpha_0
        printed: b / a
        reference: tan(alpha_0)
        method: &minimum The least value of α + β, found numerically.
        where: *least
        over: &shapes {a: [3, 5], b: [1, 2]}
      least_angle:
        label: The least angle
        ref: (20)
        line: 246
        symbol: \tan\Phi
        printed: 2 * a * b / (a^2 - b^2)
        reference: tan(Phi)
        method: *minimum
        where: *least
        over: *shapes
      curvature:
        label: Sign of the second derivative at the least angle
        ref: after (20)
        line: 248
        symbol: \mathrm{sign}\,\frac{d^2 \tan\varphi}{d\alpha^2}
        printed: "-1"
        reference: sign(derivative(derivative(tan(phi), alpha), alpha))
        method: The second derivative, taken numerically on both sides of the least angle and near it.
        where: *least
        over: {a: [3], b: [1], alpha: [10°, 18° 26′, 30°]}
        erratum:
          read: "1"
          note: >-
            For < 0 read > 0. The second derivative of (18) is positive for every acute α, and that
            is what a minimum requires; a negative one would show a maximum. The conclusion is
            right. The text also has a for α in the denominator.
      double_root:
        label: Formula for the double root
        ref: before (21)
        line: 256
        symbol: = b/a
        printed: tan(phi_0)
        reference: b / a
        method: *minimum
        where:
          phi: alpha + atan(b^2 / a^2 * cot(alpha))
          alpha_0: root(derivative(phi, alpha), alpha, 5°, 60°)
          phi_0: alpha_0 + atan(b^2 / a^2 * cot(alpha_0))
        over: *shapes
        erratum:
          read: tan(alpha_0)
          note: >-
            For tg φ₀ read tg α₀, as in (19) and (21). The paper defines no φ₀, and the value of φ
            at this point is Φ, which is twice α₀. The letter may be the OCR's, and nothing depends
            on it.
      half_angle:
        label: Half the least angle
        ref: (21)
        line: 284
        symbol: \tan\frac{\Phi}{2}
        printed: b / a
        reference: tan(Phi / 2)
        method: *minimum
        where: *least
        over: *shapes
      tangent_corners:
        label: Scale of the similar ellipse on which conjugate tangents meet
        ref: after (21)
        line: 288
        symbol: \lambda
        printed: sqrt(2)
        reference: hypot(corner[1] / a, corner[2] / b)
        method: The crossing of the tangents at the ends of two conjugate semi-diameters.
        where: {corner: "solve([[cos(t) / a, sin(t) / b], [sin(t) / a, -cos(t) / b]], [1, 1])"}
        over: *ellipses

  - title: The orientation error of the two methods
    text: >-
      Bohnenberger orients the table by the line from q to the third point c. For Lehmann's method
      the author follows Kobelt: each of three rays misses its point by the error M, and the weight
      of the orientation ω comes from the normal equations.
    equations:
      across:
        label: Error of q across the line qc
        ref: (22)
        line: 294
        symbol: M_{qc}
        printed: sqrt(a^2 * sin(psi)^2 + b^2 * cos(psi)^2)
        reference: sqrt(normal @ [[a^2, 0], [0, b^2]] @ normal)
        method: The covariance matrix, projected on the normal of the line.
        where: {normal: "[cos(psi + 90°), sin(psi + 90°)]"}
        over: {a: [3, 5], b: [2], psi: [0°, 25°, 60°, 90°]}
      bohnenberger_error:
        label: Orientation error by Bohnenberger
        ref: (23)
        line: 298
        symbol: \omega_{qc}
        printed: sqrt(m_qc^2 + M^2) / qc
        reference: hypot(m_qc * derivative(atan(-e / qc), e), M * derivative(atan(e / qc), e))
        method: The turn of the line for an offset e at q and at c, propagated numerically.
        over:
          m_qc: {values: ["0.1", "0.3"], unit: mm, symbol: "m_{qc}"}
          qc: {values: [75, 170], unit: mm, symbol: '\overline{qc}'}
          e: [0]
        note: >-
          It holds on the author's assumption that the ruler is laid on q without a further error.
          Counting M there too would give 3.97′ in the first example and 11.29′ in the second.
      error_equation:
        label: Error equation of one ray
        ref: (24)
        line: 342
        symbol: v
        printed: y * cos(alpha) - x * sin(alpha) + omega * S
        reference: derivative(miss, e)
        method: The distance of the known point from the shifted and turned ray, linearised numerically.
        where:
          miss: >-
            (S * cos(alpha) - e * x) * sin(alpha + e * omega)
            - (S * sin(alpha) - e * y) * cos(alpha + e * omega)
        over: {alpha: [20°, 130°, 250°], x: [1, -2], y: [3], omega: ["0.05"], S: [50, 110], e: [0]}
      lehmann_error:
        label: Orientation error by Lehmann
        ref: (25), (26)
        line: 354
        symbol: m_\omega
        printed: M * sqrt(inv(N)[3, 3])
        reference: >-
          lehmann_orientation_error([S[1] * C[1], S[1] * Z[1]], [S[2] * C[2], S[2] * Z[2]],
          [S[3] * C[3], S[3] * Z[3]], [0, 0], M)
        method: The three error equations, solved directly for ω.
        where:
          S: "[0.06, 0.09, S_3]"
          C: cos([10°, 100°, alpha_3])
          Z: sin([10°, 100°, alpha_3])
          N: >-
            [[C @ C, -Z @ C, S @ C], [-Z @ C, Z @ Z, -S @ Z], [S @ C, -S @ Z, S @ S]]
        over: {S_3: {values: [40, 150], unit: mm}, alpha_3: [50°, 170°, 240°]}
    figures:
      rays_missing:
        label: >-
          Lehmann's method. Three rays meet in q but miss the known points by small distances v.
          Their parallels through the known points leave a triangle of error.
        ref: Fig. 3
        inferred: true
        note: >-
          The text gives only the signs of the distances, which are much exaggerated here. The
          positions are chosen freely.
        height: 75
        points:
          q: [0, 0]
          foot_a: {from: q, distance: 0.06, bearing: 205°, hidden: true}
          foot_b: {from: q, distance: 0.06, bearing: 330°, hidden: true}
          foot_c: {from: q, distance: 0.05, bearing: 85°, hidden: true}
          a: {from: foot_a, distance: 0.008, bearing: 295°, mark: triangle}
          b: {from: foot_b, distance: 0.009, bearing: 60°, mark: triangle}
          c: {from: foot_c, distance: 0.008, bearing: -5°, mark: triangle}
          past_a: {from: a, distance: 0.085, bearing: 25°, hidden: true}
          past_b: {from: b, distance: 0.07, bearing: 150°, hidden: true}
          past_c: {from: c, distance: 0.065, bearing: 265°, hidden: true}
        lines:
          - {through: q foot_a, extend: 3}
          - {through: q foot_b, extend: 3}
          - {through: q foot_c, extend: 3}
          - {through: a past_a, style: dash-dot}
          - {through: b past_b, style: dash-dot}
          - {through: c past_c, style: dash-dot}
          - {through: a foot_a, style: thin, label: v_1}
          - {through: b foot_b, style: thin, label: v_2}
          - {through: c foot_c, style: thin, label: v_3}

  - title: "Example 1: the centre of an equilateral triangle"
    text: >-
      The station p lies at the centre of the triangle, and the x axis runs from p to q. The point q
      is then opposite p on the circle through a, b and p, and abq is a second equilateral triangle.
      Four printed numbers on Bohnenberger's side are off, yet his result is right.
    values:
      ab: {given: "100", unit: mm, symbol: '\overline{ab}', label: Side of the triangle, line: 360}
      alpha_a: {printed: "60°", formula: 360° / 6, symbol: \alpha_1, label: Direction from p to a, line: 364}
      alpha_b: {printed: "-60°", formula: -alpha_a, symbol: \alpha_2, label: Direction from p to b, line: 364}
      alpha_c: {printed: "180°", formula: alpha_a + 120°, symbol: \alpha_3, label: Direction from p to c, line: 364}
      S: {printed: "57.74", formula: ab / sqrt(3), unit: mm, symbol: S, label: Distance from p to each corner, line: 366}
      qc:
        printed: "171.44"
        formula: qp + S
        unit: mm
        symbol: \overline{qc}
        label: Distance from the Collins point to c
        line: 366
      qp:
        printed: "113.70"
        formula: ab / sin(2 * alpha_a)
        unit: mm
        symbol: \overline{qp}
        label: Distance of the Collins point from the station in Example 1
        line: 366
        erratum:
          read: "115.47"
          note: >-
            The line qp is a diameter of the circle through a, b and p, and so is twice the 57.74 mm
            printed just above it. The author worked with the wrong value: his qc = 171.44 is
            113.70 + 57.74, where 173.21 is right.
      weight: {printed: "10 000", formula: "normals.omega[3]", unit: mm², symbol: '[cc \cdot 2]', label: Weight of the orientation, line: 380, note: "The equations are uncoupled, so no reduction is needed."}
      M_2: {printed: "0.1", formula: M, unit: mm, symbol: M, label: Placing error as put in, ref: (26), line: 382}
      weight_2: {printed: "10 000", formula: weight, unit: mm², symbol: '[cc \cdot 2]', label: The weight as put in, ref: (26), line: 382}
      lehmann_radians: {printed: "± 0.001", formula: M_2 * sqrt(1 / weight_2), symbol: 'm_{\omega,L}', label: Lehmann's orientation error in radians, ref: (26), line: 382}
      lehmann_radians_2: {printed: "0.001", formula: lehmann_radians, symbol: 'm_{\omega,L}', label: "The same, repeated", line: 384}
      rho_2: {printed: "3438", formula: rho, symbol: \rho, label: Minutes in a radian, line: 384}
      lehmann_1:
        printed: "± 3.438"
        formula: lehmann_radians_2 * rho_2 * 1′
        unit: arcmin
        symbol: m_{\omega,L}
        label: Lehmann's orientation error in Example 1
        line: 384
      aq_1: {formula: 2 * S * sin(alpha_a), unit: mm, symbol: '\overline{aq}', label: Distance from a or b to the Collins point}
      phi_1: {formula: 180° - 2 * alpha_a, unit: deg, symbol: \varphi, label: Angle at which the lines cross at q}
      q_1: {formula: M * sqrt(2 * (aq_1 / ab)^2 + 1), unit: mm, symbol: q_a, label: Lateral error of either line, ref: (2)}
      A_1: {formula: q_1 * sqrt(2 + 2 * sin(phi_1)) / sin(phi_1), unit: mm, symbol: A, label: Sum of the semi-axes, ref: (6a)″}
      B_1: {formula: q_1 * sqrt(2 - 2 * sin(phi_1)) / sin(phi_1), unit: mm, symbol: B, label: Difference of the semi-axes, ref: (6b)″}
      major_1:
        printed: "0.241"
        formula: (A_1 + B_1) / 2
        unit: mm
        symbol: a
        label: Major semi-axis in Example 1
        ref: (7a)
        line: 388
        erratum:
          read: "0.245"
          note: >-
            The semi-axes are √6 M and √2 M. Their ratio must be √3 whatever the lateral errors are,
            so 0.241 does not fit the 0.141 printed below it. It would fit 0.139, as would the
            0.171 that follows; both may be left from a computation with distances as short as the
            printed qp. The major axis lies along qc, and does not enter the result.
      minor_1:
        printed: "0.141"
        formula: (A_1 - B_1) / 2
        unit: mm
        symbol: b
        label: Minor semi-axis in Example 1
        ref: (7b)
        line: 390
      across_1:
        printed: "± 0.171"
        formula: sqrt(minor_1^2 + M^2)
        unit: mm
        symbol: m_q
        label: Lateral error of the orienting line in Example 1
        ref: (23)
        line: 395
        erratum:
          read: "0.173"
          note: >-
            The printed 0.141 and 0.100 give 0.173. The author goes on with 0.171 and divides it by
            171, which is too small in the same proportion. The two errors cancel, and his 0.001 is
            exactly right.
      qc_2: {printed: "171.44", formula: qc, unit: mm, symbol: '\overline{qc}', label: "The distance qc, repeated", line: 397}
      across_put_in: {printed: "0.171", formula: across_1, unit: mm, symbol: m_q, label: The lateral error as put in, ref: (23), line: 399}
      qc_put_in: {printed: "171", formula: qc_2, unit: mm, symbol: '\overline{qc}', label: The distance qc as put in, ref: (23), line: 399}
      bohnenberger_radians: {printed: "0.001", formula: across_put_in / qc_put_in, symbol: 'm_{\omega,B}', label: Bohnenberger's orientation error in radians, ref: (23), line: 399}
      bohnenberger_radians_2: {printed: "0.001", formula: bohnenberger_radians, symbol: 'm_{\omega,B}', label: "The same, repeated", line: 401}
      rho_3: {printed: "3438", formula: rho, symbol: \rho, label: Minutes in a radian, line: 401}
      bohnenberger_1:
        printed: "3'44"
        formula: bohnenberger_radians_2 * rho_3 * 1′
        unit: arcmin
        symbol: m_{\omega,B}
        label: Bohnenberger's orientation error in Example 1
        line: 401
        note: The minute mark stands in place of the decimal point.
      height: {formula: ab * sqrt(3) / 2, unit: mm, symbol: h, label: Height of the triangle}
    tables:
      rays:
        label: Coefficients of the error equations
        ref: (24)
        line: 374
        columns:
          alpha: {helper: true, formula: "[alpha_a, alpha_b, alpha_c][row]", unit: deg, symbol: \alpha, label: Direction}
          y: {formula: cos(alpha), symbol: \cos\alpha, label: Of y}
          x: {formula: -sin(alpha), symbol: -\sin\alpha, label: Of x}
          omega: {formula: S, unit: mm, symbol: S, label: Of ω}
        rows: |
          + 0.500 | - 0.866 | + 57.74
          + 0.500 | + 0.866 | + 57.74
          - 1.000 | ± 0.000 | + 57.74
      normals:
        label: Coefficients of the weight equations
        ref: (25)
        line: 378
        note: The absolute terms 0, 0 and −1 are those of (25).
        columns:
          y: {symbol: y, label: Of y}
          x: {symbol: x, label: Of x}
          omega: {unit: mm, symbol: \omega, label: Of ω}
        rows:
          - - {printed: "+ 1.500", formula: sum(rays.y^2)}
            - {printed: "± 0", formula: sum(rays.y * rays.x)}
            - {printed: "± 0", formula: sum(rays.y * rays.omega)}
          - - {printed: "± 0.000", formula: sum(rays.x * rays.y)}
            - {printed: "+ 1.500", formula: sum(rays.x^2)}
            - {printed: "± 0", formula: sum(rays.x * rays.omega)}
          - - {printed: "± 0.000", formula: sum(rays.omega * rays.y), unit: mm}
            - {printed: "± 0.000", formula: sum(rays.omega * rays.x), unit: mm}
            - {printed: "+ 10 000", formula: sum(rays.omega^2), unit: mm²}
    figures:
      example_1:
        label: Example 1. The error ellipse of the Collins point is longest along qc, where it does no harm.
        ref: Fig. 4
        inferred: true
        unit: mm
        scale_bar: true
        height: 105
        magnification: 100
        points:
          a: {x: -ab / 2, y: 0, mark: triangle, side: w}
          b: {x: ab / 2, y: 0, mark: triangle, side: e}
          c: {x: 0, y: height, mark: triangle}
          p: [0, height - S]
          q: [0, height - qc]
        lines:
          - a b c a
          - {through: a p, style: thin, label: S_1}
          - {through: b p, style: thin, label: S_2}
          - {through: a q b, style: dashed}
          - {through: q c, style: dash-dot}
        circles:
          - {through: a b p, style: thin}
        ellipses:
          - {at: q, a: major_1, b: minor_1, angle: 90°, legend: Error ellipse of $q$}
    second_opinions:
      lehmann_1_direct:
        label: Lehmann's orientation error in Example 1
        of: lehmann_1
        formula: lehmann_orientation_error([-ab / 2, 0], [ab / 2, 0], [0, height], [0, height / 3], M)
        method: The error equations for the coordinates of the figure, solved directly.
      bohnenberger_1_direct:
        label: Bohnenberger's orientation error in Example 1
        of: bohnenberger_1
        formula: bohnenberger_orientation_error([-ab / 2, 0], [ab / 2, 0], [0, height], [0, height / 3], M)
        method: The construction and its errors, from the coordinates of the figure.
    claims:
      equal_at_centre:
        text: At the centre of an equilateral triangle both methods orient the table equally well.
        line: 403
        condition: abs(bohnenberger_1 - lehmann_1) < 0.005′

  - title: "Example 2: a station beyond the right angle"
    text: >-
      The triangle is right-angled at c and isosceles, and the station lies on its axis, outside the
      triangle beyond c. This shape is inferred; it gives every printed length and angle, and all
      the weight equations, if the x axis runs from p towards c and q.
    values:
      ab_2: {given: "100", unit: mm, symbol: '\overline{ab}', label: Hypotenuse of the triangle, line: 411}
      gamma: {given: "90°", symbol: \gamma, label: Angle at c, line: 411}
      pc: {given: "50", unit: mm, symbol: '\overline{pc}', label: Distance from the station to c, line: 413}
      h_c: {formula: ab_2 / 2 * cot(gamma / 2), unit: mm, symbol: h_c, label: Distance of c from the line ab, inferred: true}
      h_p: {formula: h_c + pc, unit: mm, symbol: h_p, label: Distance of the station from the line ab, inferred: true}
      h_q: {formula: (ab_2 / 2)^2 / h_p, unit: mm, symbol: h_q, label: Distance of the Collins point from the line ab, inferred: true}
      qc_example_2: {printed: "75", formula: h_c + h_q, unit: mm, symbol: '\overline{qc}', label: Distance from the Collins point to c, line: 415}
      aq_2: {printed: "55.90", formula: "hypot(ab_2 / 2, h_q)", unit: mm, symbol: '\overline{aq}', label: Distance from a or b to the Collins point, line: 417}
      phi_a: {printed: "26° 34'", formula: atan(ab_2 / (2 * h_p)), symbol: \varphi_a, label: Angle at the station between c and a or b, line: 419}
      phi_2: {printed: "53° 08'", formula: 2 * phi_a, symbol: \varphi, label: Angle at which the lines cross at q, line: 419}
      q_2: {formula: M * sqrt(2 * (aq_2 / ab_2)^2 + 1), unit: mm, symbol: q_a, label: Lateral error of either line, ref: (2)}
      A_2: {formula: q_2 * sqrt(2 + 2 * sin(phi_2)) / sin(phi_2), unit: mm, symbol: A, label: Sum of the semi-axes, ref: (6a)″}
      B_2: {formula: q_2 * sqrt(2 - 2 * sin(phi_2)) / sin(phi_2), unit: mm, symbol: B, label: Difference of the semi-axes, ref: (6b)″}
      major_2:
        printed: "0.2371"
        formula: (A_2 + B_2) / 2
        unit: mm
        symbol: a
        label: Major semi-axis in Example 2
        ref: (7a)
        line: 423
        erratum:
          read: "0.2016"
          note: >-
            Equation (2) gives the lateral errors 0.1275 mm. Both printed semi-axes follow, cut off
            after four places, from 0.1500 mm instead. That is what (2) gives if its factor 2 is
            applied twice, which may be how the slip arose. The author goes on with it, and gets
            11.80′ for Bohnenberger's error in place of 10.31′.
      minor_2:
        printed: "0.1185"
        formula: (A_2 - B_2) / 2
        unit: mm
        symbol: b
        label: Minor semi-axis in Example 2
        ref: (7b)
        line: 423
        erratum:
          read: "0.1008"
          note: >-
            It is too large by the same factor, 1.176, as the major semi-axis, so one slip in the
            lateral errors accounts for both. It does not enter the result.
      major_put_in: {printed: "0.2371", formula: major_2, unit: mm, symbol: a, label: The major semi-axis as put in, ref: (23), line: 427}
      M_3: {printed: "0.1", formula: M, unit: mm, symbol: M, label: Placing error as put in, ref: (23), line: 427}
      qc_3: {printed: "75.00", formula: qc_example_2, unit: mm, symbol: '\overline{qc}', label: The distance qc as put in, ref: (23), line: 427}
      rho_4: {printed: "3438", formula: rho, symbol: \rho, label: Minutes in a radian, line: 427}
      bohnenberger_2:
        printed: "11.80"
        formula: sqrt(major_put_in^2 + M_3^2) / qc_3 * rho_4 * 1′
        unit: arcmin
        symbol: m_{\omega,B}
        label: Bohnenberger's orientation error in Example 2
        ref: (23)
        line: 427
      S_a: {formula: "hypot(ab_2 / 2, h_p)", unit: mm, symbol: S_1, label: Distance from the station to a or b}
      weight_3:
        printed: "3461"
        formula: normals_2.omega[3] - normals_2.omega[1]^2 / normals_2.y[1]
        unit: mm²
        symbol: '[cc \cdot 2]'
        label: Weight of the orientation
        line: 435
      M_4: {printed: "± 0.1", formula: M, unit: mm, symbol: M, label: Placing error as put in, ref: (26), line: 437}
      weight_4: {printed: "3461", formula: weight_3, unit: mm², symbol: '[cc \cdot 2]', label: The weight as put in, ref: (26), line: 437}
      rho_5: {printed: "3438", formula: rho, symbol: \rho, label: Minutes in a radian, line: 437}
      lehmann_2:
        printed: "± 5.84"
        formula: M_4 * sqrt(1 / weight_4) * rho_5 * 1′
        unit: arcmin
        symbol: m_{\omega,L}
        label: Lehmann's orientation error in Example 2
        ref: (26)
        line: 437
    tables:
      normals_2:
        label: Coefficients of the weight equations
        ref: (25)
        line: 433
        inferred: true
        note: The absolute terms 0, 0 and −1 are those of (25).
        columns:
          y: {symbol: '[\alpha\gamma]', label: First unknown}
          x: {symbol: '[\beta\gamma]', label: Second unknown}
          omega: {unit: mm, symbol: '[\gamma\gamma]', label: Third unknown}
        rows:
          - - {printed: "2.60", formula: 2 * cos(phi_a)^2 + 1}
            - {printed: "± 0.00", formula: -sin(phi_a) * cos(phi_a) - sin(-phi_a) * cos(-phi_a)}
            - {printed: "+ 250.00", formula: 2 * S_a * cos(phi_a) + pc}
          - - {printed: "± 0.00", formula: "normals_2.x[1]"}
            - {printed: "+ 0.400", formula: 2 * sin(phi_a)^2}
            - {printed: "± 0.00", formula: -S_a * sin(phi_a) - S_a * sin(-phi_a)}
          - - {printed: "+ 250.00", formula: "normals_2.omega[1]", unit: mm}
            - {printed: "± 0.00", formula: "normals_2.omega[2]", unit: mm}
            - {printed: "+ 27500", formula: 2 * S_a^2 + pc^2, unit: mm²}
    figures:
      example_2:
        label: >-
          Example 2. The error ellipse of the Collins point is longest across qc, and the printed one
          is too large.
        ref: Fig. 5
        inferred: true
        unit: mm
        scale_bar: true
        height: 100
        magnification: 100
        points:
          a: {x: -ab_2 / 2, y: 0, mark: triangle, side: w}
          b: {x: ab_2 / 2, y: 0, mark: triangle, side: e}
          c: {x: 0, y: h_c, mark: triangle}
          p: {x: 0, y: h_p, side: n}
          q: {x: 0, y: -h_q, side: s}
        lines:
          - a b c a
          - {through: a p b, style: thin}
          - {through: a q b, style: dashed}
          - {through: q p, style: dash-dot}
        circles:
          - {through: a b p, style: thin}
        angles:
          - {at: p, from: a, to: c, label: '\varphi_a', radius: 14}
          - {at: p, from: c, to: b, label: '\varphi_b', radius: 16}
        ellipses:
          - {at: q, a: major_2, b: minor_2, angle: 0, legend: "Error ellipse of $q$, recomputed"}
          - {at: q, a: major_2, b: minor_2, angle: 0, as_printed: true, style: dotted, legend: As printed}
    networks:
      intersection:
        label: The Collins point of Example 2, intersected from a and b
        inferred: true
        axes: en
        points:
          a: {x: -ab_2 / 2, y: 0, fixed: true}
          b: {x: ab_2 / 2, y: 0, fixed: true}
          q: {x: 0, y: -h_q}
        deviations: {azimuth: "hypot(M / ab_2, M / ab_2, M / aq_2)"}
        observations:
          - {at: a, to: q, azimuth: 90° + phi_a}
          - {at: b, to: q, azimuth: 270° - phi_a}
    second_opinions:
      bohnenberger_2_rigorous:
        label: Bohnenberger's orientation error in Example 2
        of: bohnenberger_2
        formula: hypot(intersection.q.deviation_x, M) / qc_example_2
        method: The covariance of q from a least-squares intersection, with the paper's placing errors.
        inferred: true
        erratum:
          note: >-
            Least squares gives the same 10.31′ as the paper's own formulas. The printed value carries
            the slip in the major semi-axis.
      lehmann_2_direct:
        label: Lehmann's orientation error in Example 2
        of: lehmann_2
        formula: lehmann_orientation_error([-ab_2 / 2, 0], [ab_2 / 2, 0], [0, h_c], [0, h_p], M)
        method: The error equations for the coordinates of the figure, solved directly.
        inferred: true
      qc_from_angles:
        label: Distance from the Collins point to c
        of: qc_example_2
        formula: h_c - collins_point_from_angles([-ab_2 / 2, 0], [ab_2 / 2, 0], phi_a, phi_a)[2]
        numbers: printed
        method: The Collins point, intersected from a and b with the printed angles.
        inferred: true
      phi_is_least:
        label: Angle at which the lines cross at q
        of: phi_2
        formula: least_conjugate_angle(major_2, minor_2)
        method: Equal conjugate diameters meet at the least angle (20).
    claims:
      twice:
        text: In the second example Bohnenberger's error is more than twice Lehmann's.
        line: 441
        condition: bohnenberger_2 > 2 * lehmann_2
        weaker: bohnenberger_2 > lehmann_2
        weaker_text: It is the larger of the two, but less than twice as large.
        erratum:
          note: >-
            With the right semi-axis the errors are 10.31′ and 5.84′, and their ratio is 1.77.
            Lehmann's method still wins clearly. Counting a further placing error at q, which the
            paper does not, would raise the ratio only to 1.93.

  - title: Which method is better
    text: >-
      From these and some unprinted cases the author concludes that Lehmann's method is by far the
      better one. Here his formulas are applied to sixty stations, spread evenly over a disc of
      radius 150 mm round the centre of Example 1.
    values:
      station_numbers:
        formula: >-
          [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24,
          25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46,
          47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60]
        symbol: i
        label: The numbers of the stations
      stations:
        formula: >-
          1.5 * ab * transpose([sqrt((station_numbers - 0.5) / 60) * cos(station_numbers * 137.5°),
          sqrt((station_numbers - 0.5) / 60) * sin(station_numbers * 137.5°)]) + [0, height / 3]
        symbol: p
        label: The stations, on a spiral, with the origin in the middle of ab and y towards c
      ratios:
        formula: >-
          bohnenberger_orientation_error([-ab / 2, 0], [ab / 2, 0], [0, height], stations, M)
          / lehmann_orientation_error([-ab / 2, 0], [ab / 2, 0], [0, height], stations, M)
        symbol: r
        label: Bohnenberger's error over Lehmann's at each of them
    figures:
      along_the_axis:
        label: >-
          Both orientation errors by the paper's formulas, as the station moves along the axis of the
          triangle of Example 1. The curves cross at its centre.
        where:
          a: "[-ab / 2, 0]"
          b: "[ab / 2, 0]"
          c: "[0, height]"
        x_axis: {label: Distance of the station from $ab$, variable: d, unit: mm, from: 0.01, to: 0.08}
        y_axis: {label: Orientation error, unit: arcmin, from: 0}
        curves:
          - {y: "bohnenberger_orientation_error(a, b, c, [0, d], M)", label: Bohnenberger}
          - {y: "lehmann_orientation_error(a, b, c, [0, d], M)", label: Lehmann, style: dashed}
        points:
          centre: {x: height - S, y: lehmann_1, label: Example 1, guides: true}
    claims:
      lehmann_is_better:
        text: As a general rule, Lehmann's method orients the table better than Bohnenberger's.
        line: 445
        condition: sum(ratios > 1) > count(ratios) / 2
        note: >-
          He draws a rule for practice from a few cases, so it is taken to mean most stations. On a
          fine grid Lehmann wins over 94 % of the disc, and the median ratio of the errors is 1.7.
          The tie of Example 1 is not the only exception, however: inside the triangle Bohnenberger
          wins at about half of the stations. At 15 mm from the middle of ab towards c the errors
          are 2.99′ for him and 3.61′ for Lehmann. Both the eccentricity and the need for q to fall
          on the sheet count against Bohnenberger, and are left out here.
