format: 1
source:
  title: Die Hansen'sche Aufgabe mit überschüssigen Beobachtungen
  short_title: Hansen's problem with redundant observations
  authors: [A. Härpfer]
  year: 1914
  journal: Österreichische Zeitschrift für Vermessungswesen
  volume: 12
  number: 11, 12
  pages: 225–230, 241–248
  language: de
witness:
  kind: ocr
  note: Model-transcribed from the OCR text of both instalments. The two figures are lost in it.
summary: >-
  Two new points P and Q are to be fixed by angles measured only there, to more than the two known
  points that Hansen's problem needs. Härpfer closes one quadrilateral for each known point after
  the first, eliminates the coordinates, adjusts the angles by conditions, and works an example with
  four known points. His arithmetic is sound but for slips in two misclosures, and comes within
  about a centimetre of the exact result of his method. The method is not: it lacks the two
  conditions that tie P and Q to the first known point, and his final check cannot show this. His
  points lie 0.22 m and 0.26 m from those of a rigorous adjustment, and contradict his own adjusted
  angles by 61″ to 106″.
notation: {decimal: ","}
coverage:
  out_of_scope:
    - {lines: [1-51, 255-273], reason: The citation and the heads of the two issues.}
    - {lines: [547-561], reason: "Another article, by A. Noetzli."}
    - lines: [146, 218, 219, 308, 342-348, 352, 354, 376, 378, 380, 396, 435, 446, 541]
      numbers: ["1", "2", "3", "4", "5", "6", "7", "8"]
      count: 56
      reason: The angles are named by numerals.
    - {lines: [178, 180, 184, 200, 314], numbers: ["11", "28", "29"], count: 6, reason: Numbers of equations.}
    - lines: [223, 229, 245]
      numbers: ["1", "2", "3", "4", "5", "6"]
      count: 8
      reason: The values of n under discussion, the 2 of 2n, and the name of an angle.
    - {lines: [277, 435], numbers: ["1", 10 000, "10.000"], count: 3, reason: The scales of Fig. 2 and of the map.}

sections:
  - title: The conditions of one quadrilateral
    text: >-
      The paper numbers its angles. Angles 1, 3, 5 and 7 lie at P, between the fixed points A, B, C
      and D and the other new point; angles 2, 4, 6 and 8 lie at Q. All coordinates count from A.
      The closed figure ABQP is projected on both axes, and its sides are expressed through the
      angles and the coordinates of Q. Each equation is tried on figures whose sides and angles are
      taken from coordinates, or against the same figure built with the sine rule.
    figures:
      quadrilateral:
        label: The quadrilateral ABQP with its four angles, drawn with the points of the example.
        ref: Fig. 1
        line: 70
        inferred: true
        axes: ne
        axis_arrows: true
        height: 80
        points:
          A: {x: 0, y: 0, mark: triangle}
          B: {x: b1, y: b2, mark: triangle}
          P: [xp0, yp0]
          Q: [xq0, yq0]
        lines:
          - {through: A B, style: thick, label: g_b}
          - {through: B Q, style: thick, label: s_b}
          - {through: Q P, style: thick, label: d}
          - {through: P A, style: thick, label: r_p}
          - {through: A Q, style: thin, label: r_q}
          - {through: B P, style: thin}
        angles:
          - {at: P, from: A, to: Q, label: "1", radius: 5}
          - {at: Q, from: P, to: A, label: "2", radius: 9}
          - {at: P, from: B, to: Q, label: "3", radius: 11}
          - {at: Q, from: P, to: B, label: "4", radius: 16}
    equations:
      projection_x:
        line: 76
        label: The projection of ABQP on the x axis
        symbol: '0'
        printed: "g_b * cos(omega_b) + s_b * cos(psi + (a4 - a2)) + d * cos(psi - a2 + 180°) + r_p * cos(phi + 180°)"
        reference: 0
        method: The projections of a closed figure add up to zero.
        over: &corners
          xp: {from: "400", to: "500", unit: m, symbol: '\Delta x_P'}
          yp: {from: "-400", to: "-250", unit: m, symbol: '\Delta y_P'}
          xq: {from: "350", to: "450", unit: m, symbol: '\Delta x_Q'}
          yq: {from: "-1000", to: "-800", unit: m, symbol: '\Delta y_Q'}
          b1: {from: "-600", to: "-200", unit: m, symbol: b_1}
          b2: {from: "-700", to: "-200", unit: m, symbol: b_2}
        where: &measured
          psi: atan2(yq, xq)
          phi: atan2(yp, xp)
          omega_b: atan2(b2, b1)
          t: atan2(yq - yp, xq - xp)
          a1: t - phi + pi
          a2: psi - t
          a3: t - atan2(b2 - yp, b1 - xp)
          a4: atan2(yq - b2, xq - b1) - t
          g_b: hypot(b1, b2)
          s_b: hypot(xq - b1, yq - b2)
          d: hypot(xq - xp, yq - yp)
          r_p: hypot(xp, yp)
          r_q: hypot(xq, yq)
          K: s_b / r_q
          Z: d / r_q
        note: >-
          The subscripts of this and the next three equations are garbled in the OCR text. They are
          read from the definitions that follow them. In this line the OCR text also lacks the cos
          of the second term. It is restored, since three other signs of the line are garbled too,
          and both its twin for y and (1) have the function. Only the print can show whether the
          loss is older.
      projection_y:
        line: 80
        label: The projection of ABQP on the y axis
        symbol: '0'
        printed: "g_b * sin(omega_b) + s_b * sin(psi + (a4 - a2)) + d * sin(psi - a2 + 180°) + r_p * sin(phi + 180°)"
        reference: 0
        method: The projections of a closed figure add up to zero.
        over: *corners
        where: *measured
      closure_x:
        ref: (1)
        line: 84
        label: The closure in x
        symbol: '0'
        printed: g_b * cos(omega_b) + s_b * cos(psi + (a4 - a2)) - d * cos(psi - a2) - r_p * cos(phi)
        reference: 0
        method: The projections of a closed figure add up to zero.
        over: *corners
        where: *measured
      closure_y:
        ref: (1)
        line: 84
        label: The closure in y
        symbol: '0'
        printed: g_b * sin(omega_b) + s_b * sin(psi + (a4 - a2)) - d * sin(psi - a2) - r_p * sin(phi)
        reference: 0
        method: The projections of a closed figure add up to zero.
        over: *corners
        where: *measured
      triangle_bqp:
        ref: (2)
        line: 94
        label: The sine rule in BQP
        symbol: 's_b \sin(\angle 3 + \angle 4)'
        printed: d * sin(a3)
        reference: s_b * sin(a3 + a4)
        method: The left side, from the coordinates of the corners.
        over: *corners
        where: *measured
      triangle_aqp:
        ref: (3)
        line: 98
        label: The sine rule in AQP
        symbol: 'r_q \sin(\angle 1 + \angle 2)'
        printed: d * sin(a1)
        reference: r_q * sin(a1 + a2)
        method: The left side, from the coordinates of the corners.
        over: *corners
        where: *measured
      side_bq:
        line: 102
        label: The side BQ
        symbol: 's_b'
        printed: sin(a1 + a2) * sin(a3) / (sin(a1) * sin(a3 + a4)) * r_q
        reference: s_b
        method: The left side, from the coordinates of the corners.
        over: *corners
        where: *measured
      side_ratio:
        ref: (4)
        line: 108
        label: The ratio of BQ to AQ
        symbol: 'K'
        printed: (sin(a1 + a2) / sin(a1)) / (sin(a3 + a4) / sin(a3))
        reference: s_b / r_q
        method: The ratio of the two lengths, from the coordinates of the corners.
        over: *corners
        where: *measured
      side_ratio_expanded:
        ref: (5)
        line: 112
        label: The same ratio, arranged for the calculating machine
        symbol: 'K'
        printed: (sin(a2) * cot(a1) + cos(a3)) / (sin(a4) * cot(a3) + cos(a4))
        reference: (sin(a3) / sin(a3 + a4)) / (sin(a1) / sin(a1 + a2))
        method: The sides BQ and AQ by the sine rule, on a base PQ of length 1.
        over:
          a1: {from: 60°, to: 125°, symbol: '\angle 1'}
          a2: {from: 15°, to: 50°, symbol: '\angle 2'}
          a3: {from: 40°, to: 100°, symbol: '\angle 3'}
          a4: {from: 25°, to: 75°, symbol: '\angle 4'}
        erratum:
          read: "(sin(a2) * cot(a1) + cos(a2)) / (sin(a4) * cot(a3) + cos(a4))"
          note: >-
            The numerator needs the cosine of angle 2, not of angle 3. Equations (11a) and (11b),
            into which it is put, have angle 2, so the author had it right.
      bq_along_x:
        ref: (6)
        line: 120
        label: The projection of BQ on the x axis
        symbol: 's_b \cos(\psi + \angle 4 - \angle 2)'
        printed: K * cos(a4 - a2) * xq - K * sin(a4 - a2) * yq
        reference: xq - b1
        method: The difference in x from B to Q.
        over: *corners
        where: *measured
      bq_along_y:
        ref: (7)
        line: 126
        label: The projection of BQ on the y axis
        symbol: 's_b \sin(\psi + \angle 4 - \angle 2)'
        printed: K * sin(a4 - a2) * xq + K * cos(a4 - a2) * yq
        reference: yq - b2
        method: The difference in y from B to Q.
        over: *corners
        where: *measured
      pq_along_x:
        ref: (8)
        line: 138
        label: The projection of PQ on the x axis
        symbol: 'd \cos(\psi - \angle 2)'
        printed: Z * cos(a2) * xq + Z * sin(a2) * yq
        reference: xq - xp
        method: The difference in x from P to Q.
        over: *corners
        where: *measured
      pq_along_y:
        ref: (9)
        line: 140
        label: The projection of PQ on the y axis
        symbol: 'd \sin(\psi - \angle 2)'
        printed: "-Z * sin(a2) * xq + Z * cos(a2) * yq"
        reference: yq - yp
        method: The difference in y from P to Q.
        over: *corners
        where: *measured
      condition_x:
        ref: (10)
        line: 144
        label: The condition in x
        symbol: '0'
        printed: (K * cos(a4 - a2) - Z * cos(a2)) * xq - (K * sin(a4 - a2) + Z * sin(a2)) * yq - xp + b1
        reference: 0
        method: The projections of a closed figure add up to zero.
        over: *corners
        where: *measured
      condition_y:
        ref: (10)
        line: 144
        label: The condition in y
        symbol: '0'
        printed: (K * sin(a4 - a2) + Z * sin(a2)) * xq + (K * cos(a4 - a2) - Z * cos(a2)) * yq - yp + b2
        reference: 0
        method: The projections of a closed figure add up to zero.
        over: *corners
        where: *measured
      cleared_x:
        line: 172
        label: The condition in x, cleared of its denominator
        symbol: 'F_1'
        printed: (sin(a2) * cot(a1) + cos(a2)) * (cos(a4 - a2) - cos(a2) * (sin(a4) * cot(a3) + cos(a4))) * xq - (sin(a2) * cot(a1) + cos(a2)) * (sin(a4 - a2) + sin(a2) * (sin(a4) * cot(a3) + cos(a4))) * yq - (sin(a4) * cot(a3) + cos(a4)) * (xp - b1)
        reference: F_1
        method: >-
          The gap in x at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: &figure
          a1: {from: 60°, to: 125°, symbol: '\angle 1'}
          a2: {from: 15°, to: 50°, symbol: '\angle 2'}
          a3: {from: 40°, to: 100°, symbol: '\angle 3'}
          a4: {from: 25°, to: 75°, symbol: '\angle 4'}
          xp: {from: "400", to: "500", unit: m, symbol: '\Delta x_P'}
          yp: {from: "-400", to: "-250", unit: m, symbol: '\Delta y_P'}
          xq: {from: "350", to: "450", unit: m, symbol: '\Delta x_Q'}
          yq: {from: "-1000", to: "-800", unit: m, symbol: '\Delta y_Q'}
          b1: {from: "-600", to: "-200", unit: m, symbol: b_1}
          b2: {from: "-700", to: "-200", unit: m, symbol: b_2}
        where: &built
          d: hypot(xq, yq) * sin(a1 + a2) / sin(a1)
          t: atan2(yq, xq) - a2
          BP: d * sin(a4) / sin(a3 + a4)
          N: sin(a3 + a4) / sin(a3)
          F_1: N * (b1 - xp - BP * cos(t - a3))
          F_2: N * (b2 - yp - BP * sin(t - a3))
        note: Here and below, each coordinate stands for its approximate value plus its correction.
      cleared_y:
        line: 174
        label: The condition in y, cleared of its denominator
        symbol: 'F_2'
        printed: (sin(a2) * cot(a1) + cos(a2)) * (sin(a4 - a2) + sin(a2) * (sin(a4) * cot(a3) + cos(a4))) * xq + (sin(a2) * cot(a1) + cos(a2)) * (cos(a4 - a2) - cos(a2) * (sin(a4) * cot(a3) + cos(a4))) * yq - (sin(a4) * cot(a3) + cos(a4)) * (yp - b2)
        reference: F_2
        method: >-
          The gap in y at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built
      simplified_x:
        ref: (11a)
        line: 178
        label: The condition in x, simplified
        symbol: 'F_1'
        printed: (sin(a2) * cot(a1) + cos(a2)) * sin(a4) * ((sin(a2) - cos(a2) * cot(a3)) * xq - (cos(a2) + sin(a2) * cot(a3)) * yq) - (sin(a4) * cot(a3) + cos(a4)) * (xp - b1)
        reference: F_1
        method: >-
          The gap in x at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built
      simplified_y:
        ref: (11b)
        line: 180
        label: The condition in y, simplified
        symbol: 'F_2'
        printed: (sin(a2) * cot(a1) + cos(a2)) * sin(a4) * ((cos(a2) + sin(a2) * cot(a3)) * xq + (sin(a2) - cos(a2) * cot(a3)) * yq) - (sin(a4) * cot(a3) + cos(a4)) * (yp - b2)
        reference: F_2
        method: >-
          The gap in y at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built
      logarithmic_x:
        ref: (28)
        line: 314
        label: The condition in x, arranged for logarithms
        symbol: 'F_1'
        printed: "-sin(a1 + a2) * sin(a4) / (sin(a1) * sin(a3)) * (xq * cos(a2 + a3) + yq * sin(a2 + a3)) - sin(a3 + a4) / sin(a3) * (xp - b1)"
        reference: F_1
        method: >-
          The gap in x at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built
      logarithmic_y:
        ref: (29)
        line: 314
        label: The condition in y, arranged for logarithms
        symbol: 'F_2'
        printed: sin(a1 + a2) * sin(a4) / (sin(a1) * sin(a3)) * (xq * sin(a2 + a3) - yq * cos(a2 + a3)) - sin(a3 + a4) / sin(a3) * (yp - b2)
        reference: F_2
        method: >-
          The gap in y at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built
      misclosure_x:
        ref: (30)
        line: 318
        label: The misclosure in x, at the approximate coordinates
        symbol: 'w_1'
        printed: "-sin(a1 + a2) * sin(a4) / (sin(a1) * sin(a3)) * (xq * cos(a2 + a3) + yq * sin(a2 + a3)) - sin(a3 + a4) / sin(a3) * (xp - b1)"
        reference: F_1
        method: >-
          The gap in x at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built
      misclosure_y:
        ref: (31)
        line: 322
        label: The misclosure in y, at the approximate coordinates
        symbol: 'w_2'
        printed: sin(a1 + a2) * sin(a4) / (sin(a1) * sin(a3)) * (xq * sin(a2 + a3) - yq * cos(a2 + a3)) - sin(a3 + a4) / sin(a3) * (yp - b2)
        reference: F_2
        method: >-
          The gap in y at B when the figure is built with the sine rule, times the denominator N of
          (4).
        over: *figure
        where: *built

  - title: The derivatives
    text: >-
      The two conditions are differentiated by the three coordinates and the four angles that each
      contains. The printed forms are set against numerical derivatives of the gap at B, which is
      built with the sine rule and owes nothing to the paper's algebra.
    page: 229
    equations:
      derivative_12:
        ref: (12)
        line: 186
        label: The derivative of F₁ by the x of P
        symbol: '\frac{\partial F_1}{\partial \Delta_0 x_P}'
        printed: "-sin(a3 + a4) / sin(a3)"
        reference: "derivative(F_1, xp)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
      derivative_13:
        ref: (13)
        line: 188
        label: The derivative of F₁ by the x of Q
        symbol: '\frac{\partial F_1}{\partial \Delta_0 x_Q}'
        printed: "-sin(a1 + a2) * cos(a2 + a3) * sin(a4) / (sin(a4) * sin(a3))"
        reference: "derivative(F_1, xq)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
        erratum:
          read: "-sin(a1 + a2) * cos(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))"
          note: >-
            The denominator needs the sine of angle 1, not of angle 4. Its twin (21) has angle 1,
            and the example's + 0,217 follows only with angle 1.
      derivative_14:
        ref: (14)
        line: 190
        label: The derivative of F₁ by the y of Q
        symbol: '\frac{\partial F_1}{\partial \Delta_0 y_Q}'
        printed: "-sin(a1 + a2) * sin(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))"
        reference: "derivative(F_1, yq)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
      derivative_15:
        ref: (15)
        line: 192
        label: The derivative of F₁ by angle 1
        symbol: '\frac{\partial F_1}{\partial \angle 1}'
        printed: sin(a2) * sin(a4) / (sin(a1)^2 * sin(a3)) * (xq * cos(a2 + a3) + yq * sin(a2 + a3))
        reference: "derivative(F_1, a1)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
      derivative_16:
        ref: (16)
        line: 194
        label: The derivative of F₁ by angle 2
        symbol: '\frac{\partial F_1}{\partial \angle 2}'
        printed: "-sin(a4) / (sin(a1) * sin(a3)) * (xq * cos(a1 + a2 + a2 + a3) + yq * sin(a1 + a2 + a2 + a3))"
        reference: "derivative(F_1, a2)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
      derivative_17:
        ref: (17)
        line: 196
        label: The derivative of F₁ by angle 3
        symbol: '\frac{\partial F_1}{\partial \angle 3}'
        printed: sin(a4) / sin(a3)^2 * (sin(a1 + a2) / sin(a1) * (xq * cos(a2) + yq * sin(a2)) + (xp - b1))
        reference: "derivative(F_1, a3)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
      derivative_18:
        ref: (18)
        line: 198
        label: The derivative of F₁ by angle 4
        symbol: '\frac{\partial F_1}{\partial \angle 4}'
        printed: "−1 / sin(a3) * (sin(a1 + a2) * cos(a4) / sin(a1) * (xq * cos(a2 + a3) + yq * sin(a2 + a3)) + (xp - b1) * cos(a3 + a4))"
        reference: "derivative(F_1, a4)"
        method: The numerical derivative of N times the gap in x at B.
        over: *figure
        where: *built
      derivative_19:
        ref: (19)
        line: 202
        label: The derivative of F₂ by the y of P
        symbol: '\frac{\partial F_2}{\partial \Delta_0 y_P}'
        printed: "-sin(a3 + a4) / sin(a3)"
        reference: "derivative(F_2, yp)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built
      derivative_20:
        ref: (20)
        line: 204
        label: The derivative of F₂ by the x of Q
        symbol: '\frac{\partial F_2}{\partial \Delta_0 x_Q}'
        printed: sin(a1 + a2) * sin(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))
        reference: "derivative(F_2, xq)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built
      derivative_21:
        ref: (21)
        line: 206
        label: The derivative of F₂ by the y of Q
        symbol: '\frac{\partial F_2}{\partial \Delta_0 y_Q}'
        printed: "-sin(a1 + a2) * cos(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))"
        reference: "derivative(F_2, yq)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built
      derivative_22:
        ref: (22)
        line: 208
        label: The derivative of F₂ by angle 1
        symbol: '\frac{\partial F_2}{\partial \angle 1}'
        printed: "-sin(a2) * sin(a4) / (sin(a1)^2 * sin(a3)) * (xq * sin(a2 + a3) - yq * cos(a2 + a3))"
        reference: "derivative(F_2, a1)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built
      derivative_23:
        ref: (23)
        line: 210
        label: The derivative of F₂ by angle 2
        symbol: '\frac{\partial F_2}{\partial \angle 2}'
        printed: sin(a4) / (sin(a1) * sin(a3)) * (xq * sin(a1 + a2 + a2 + a3) - yq * cos(a1 + a2 + a2 + a3))
        reference: "derivative(F_2, a2)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built
      derivative_24:
        ref: (24)
        line: 212
        label: The derivative of F₂ by angle 3
        symbol: '\frac{\partial F_2}{\partial \angle 3}'
        printed: sin(a4) / sin(a3)^2 * (sin(a1 + a2) / sin(a1) * (-xq * sin(a2) + yq * cos(a2)) + (yp - b2))
        reference: "derivative(F_2, a3)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built
      derivative_25:
        ref: (25)
        line: 214
        label: The derivative of F₂ by angle 4
        symbol: '\frac{\partial F_2}{\partial \angle 4}'
        printed: 1 / sin(a3) * (sin(a1 + a2) * cos(a4) / sin(a1) * (xq * sin(a2 + a3) - yq * cos(a2 + a3)) - (yp - b2) * cos(a3 + a4))
        reference: "derivative(F_2, a4)"
        method: The numerical derivative of N times the gap in y at B.
        over: *figure
        where: *built

  - title: The number of conditions
    text: >-
      With n fixed points there are 2n angles and four unknown coordinates, so 2n − 4 angles are
      redundant. The paper arrives at 2n − 6 conditions, and compares the work with that of an
      adjustment by observation equations. Its table and its comparison follow rightly from its own
      equations, but these are two fewer than the figure requires.
    equations:
      condition_count:
        ref: (26)
        line: 225
        label: The number of condition equations, with the four unknowns still in them
        symbol: '\sigma'
        printed: 2 * (n - 1)
        reference: count(right.w)
        method: The equations (32) to (37) that the example sets up for its four fixed points.
        note: >-
          It counts the author's own equations, two for each quadrilateral, and counts them rightly.
          Whether they suffice is the claim below.
    tables:
      counts:
        label: The number of conditions between the angles alone
        line: 235
        columns:
          number: {label: No., symbol: i}
          points: {symbol: n, label: Fixed points}
          conditions: {formula: 2 * points - 6, symbol: 2n - 6, label: Conditions}
          number_2: {label: No., symbol: i}
          points_2: {symbol: n, label: Fixed points}
          conditions_2: {formula: 2 * points_2 - 6, symbol: 2n - 6, label: Conditions}
        rows: |
          1 | 3 | 0 | 5 |  7 |  8
          2 | 4 | 2 | 6 |  8 | 10
          3 | 5 | 4 | 7 |  9 | 12
          4 | 6 | 6 | 8 | 10 | 14
    values:
      first_n:
        printed: "3"
        formula: counts.points[1]
        symbol: n
        label: Where the text says that the table begins
        line: 233
      last_n:
        printed: "8"
        formula: counts.points_2[4]
        symbol: n
        label: Where the text says that the table ends
        line: 233
        erratum:
          read: "10"
          note: The table runs to n = 10. The 8 is the running number of its last entry.
      indirect_count:
        printed: "6"
        formula: 2 * n + 4 - 2 * (n - 1)
        symbol: m + 4 - \sigma
        label: Normal equations of an adjustment by observation equations, for any n
        note: With all conditions the count is 4, one for each coordinate.
        line: 243
      indirect_repeated:
        printed: "6"
        formula: indirect_count
        symbol: m + 4 - \sigma
        label: The same number, repeated
        line: 245
      count_4: {printed: "2", formula: "counts.conditions[2]", symbol: r_4, label: Conditions for n = 4, line: 245}
      count_5: {printed: "4", formula: "counts.conditions[3]", symbol: r_5, label: Conditions for n = 5, line: 245}
      count_5_again:
        printed: "5"
        formula: counts.conditions[3]
        symbol: r_5
        label: A second figure for n = 5
        line: 245
        erratum:
          read: "4"
          note: >-
            Probably no error of the author's. In the OCR text the sentence that repeats the table
            has its commas out of place and one figure too many, a 5 after n = 5. Without that
            figure it agrees with the table, which has 4.
        doubt: probably added by the OCR
      count_6: {printed: "6", formula: "counts.conditions[4]", symbol: r_6, label: Conditions for n = 6, line: 245}
      n_even:
        printed: "6"
        formula: (indirect_count + 6) / 2
        symbol: n
        label: Number of fixed points at which both ways need equally many normal equations
        line: 245
      equations_3:
        printed: "4"
        formula: 2 * (counts.points[1] - 1)
        symbol: '\sigma'
        label: Condition equations for n = 3
        line: 245
      angles_3: {printed: "6", formula: "2 * counts.points[1]", symbol: m, label: Angles for n = 3, line: 245}
      unknowns_3:
        printed: "10"
        formula: 4 + angles_3
        symbol: 4 + m
        label: Corrections to coordinates and angles for n = 3
        line: 245
    claims:
      complete:
        text: >-
          The quadrilaterals supply all the conditions that the adjustment needs, 2n − 6 once the
          coordinates are eliminated.
        line: 231
        condition: sigma - 4 == rigorous.degrees_of_freedom
        erratum:
          note: >-
            There are 2n − 4: four in the example, where the paper has two. Every quadrilateral
            takes the side PQ from the coordinates of Q and angles 1 and 2, and nothing requires
            that side to end in P. So the closure of the triangle APQ in x and y is missing. The
            paper's count leaves no condition for three fixed points, although two already determine
            P and Q.
      conditions_are_shorter:
        text: >-
          Of the paper's two routes, that by conditions has fewer normal equations below six fixed
          points, and more above six.
        line: 245
        condition: >-
          all(counts.conditions[1:3] < indirect_count) and all(counts.conditions_2 > indirect_count)
        note: >-
          He compares two ways of solving his own equations, and does so truly. With the two missing
          conditions the numbers would be 2n − 4 against 4.

  - title: The data of the example
    text: >-
      Four fixed points are sighted from both new points, in two sets with a microscope theodolite.
      The approximate coordinates come from the fixed points A and C. Any nearby values would serve,
      so they cannot be wrong, and are taken as givens. The paper leaves their formulas to the
      author's book of 1910. For comparison, a direct solution is restored here from its
      description: the triangles ACP and ACQ are projected on the axes. (The text names ACP and BCP,
      but neither contains Q.)
    tables:
      fixed:
        label: The fixed points
        line: 285
        columns:
          point: {text: true, label: Point}
          x: {unit: m, symbol: x}
          y: {unit: m, symbol: y}
        rows: |
          A |         0 |         0
          B | − 312,936 | − 451,806
          C | − 549,963 | − 461,060
          D | − 806,125 | − 327,518
        cells:
          x[2]:
            erratum:
              read: "− 451,806"
              note: >-
                The columns x and y are exchanged: the computation has b₁ = − 451,806 as the x of B.
                Taken as headed, the table gives the mirror image of the figure that the directions
                describe.
          y[2]:
            erratum:
              read: "− 312,936"
              note: >-
                The columns x and y are exchanged: the computation has b₂ = − 312,936 as the y of B.
          x[3]:
            erratum:
              read: "− 461,060"
              note: >-
                The columns x and y are exchanged: the computation has c₁ = − 461,060 as the x of C.
          y[3]:
            erratum:
              read: "− 549,963"
              note: >-
                The columns x and y are exchanged: the computation has c₂ = − 549,963 as the y of C.
          x[4]:
            erratum:
              read: "− 327,518"
              note: >-
                The columns x and y are exchanged: the computation has d₁ = − 327,518 as the x of D.
          y[4]:
            erratum:
              read: "− 806,125"
              note: >-
                The columns x and y are exchanged: the computation has d₂ = − 806,125 as the y of D.
      directions:
        label: The directions, each the mean of two sets
        line: 295
        columns:
          from_p: {text: true, group: At P, label: Target}
          p: {unit: dms, group: At P, symbol: R_P, label: Direction}
          from_q: {text: true, group: At Q, label: Target}
          q: {unit: dms, group: At Q, symbol: R_Q, label: Direction}
        rows: |
          A |  0° 0′ 0,0″ | P | 0° 0′ 0,0″
          B |  34 28 24,5 | A | 30 04 08,0
          C |  48 57 32,0 | B | 61 41 57,0
          D |  66 39 13,0 | C | 74 14 07,0
          Q | 119 11 29,0 | D | 89 09 29,5
    values:
      n: {given: "4", symbol: 'n', label: Number of fixed points, line: 291}
      sigma:
        printed: "6"
        formula: 2 * (n - 1)
        symbol: '\sigma'
        label: Number of condition equations
        ref: (26)
        line: 291
      k_p:
        formula: sin(a1 + a2) * sin(a6) / (sin(a2) * sin(a5 + a6))
        symbol: 'K_P'
        label: Ratio of CP to AP
      u_p: {formula: 1 - k_p * cos(a1 - a5), symbol: 'u_P', label: "Part of AC along AP, in units of AP"}
      v_p: {formula: "-k_p * sin(a1 - a5)", symbol: 'v_P', label: "Part of AC across AP, in units of AP"}
      k_q:
        formula: sin(a1 + a2) * sin(a5) / (sin(a1) * sin(a5 + a6))
        symbol: 'K_Q'
        label: Ratio of CQ to AQ
      u_q: {formula: 1 - k_q * cos(a6 - a2), symbol: 'u_Q', label: "Part of AC along AQ, in units of AQ"}
      v_q: {formula: "-k_q * sin(a6 - a2)", symbol: 'v_Q', label: "Part of AC across AQ, in units of AQ"}
      xp0:
        printed: "+ 459,272"
        formula: xp_direct
        adopted: true
        inferred: true
        precision: &approximate
          method: four-place logarithms
          note: >-
            Assumed. The paper says that it computed these starting values from projections, and
            names neither its formulas nor a table. A starting value needs no more than four places,
            so they are checked only for gross errors.
        symbol: '\Delta_0 x_P'
        label: Approximate x of P
        unit: m
        line: 304
      xp_direct:
        formula: (c1 * u_p + c2 * v_p) / (u_p^2 + v_p^2)
        symbol: '\Delta x_P^*'
        label: The x of P from A and C alone
        unit: m
        inferred: true
      yp0:
        printed: "− 322,488"
        formula: yp_direct
        adopted: true
        inferred: true
        precision: *approximate
        symbol: '\Delta_0 y_P'
        label: Approximate y of P
        unit: m
        line: 304
      yp_direct:
        formula: (c2 * u_p - c1 * v_p) / (u_p^2 + v_p^2)
        symbol: '\Delta y_P^*'
        label: The y of P from A and C alone
        unit: m
        inferred: true
      xq0:
        printed: "+ 400,527"
        formula: xq_direct
        adopted: true
        inferred: true
        precision: *approximate
        symbol: '\Delta_0 x_Q'
        label: Approximate x of Q
        unit: m
        line: 304
      xq_direct:
        formula: (c1 * u_q + c2 * v_q) / (u_q^2 + v_q^2)
        symbol: '\Delta x_Q^*'
        label: The x of Q from A and C alone
        unit: m
        inferred: true
      yq0:
        printed: "− 892,100"
        formula: yq_direct
        adopted: true
        inferred: true
        precision: *approximate
        symbol: '\Delta_0 y_Q'
        label: Approximate y of Q
        unit: m
        line: 304
        note: >-
          The approximate Q lies 0.16 m from the direct solution, and P 7 mm. Working with four
          decimals moves Q by as much. The result does not depend on it.
      yq_direct:
        formula: (c2 * u_q - c1 * v_q) / (u_q^2 + v_q^2)
        symbol: '\Delta y_Q^*'
        label: The y of Q from A and C alone
        unit: m
        inferred: true

  - title: The quadrilateral ABQP
    text: >-
      The first quadrilateral is worked with the formulas as they stand: the misclosures with
      seven-place logarithms, the derivatives with five places. Derivatives by an angle are in
      metres per radian.
    values:
      a1:
        printed: "119° 11′ 29,0″"
        formula: "directions.p[5] - directions.p[1]"
        symbol: '\angle 1'
        label: Angle at P from A to Q
        line: 308
      a2:
        printed: "30 04 08,0"
        formula: "directions.q[2] - directions.q[1]"
        symbol: '\angle 2'
        label: Angle at Q from P to A
        unit: dms
        line: 308
      a3:
        printed: "84° 43′ 04,5″"
        formula: "directions.p[5] - directions.p[2]"
        symbol: '\angle 3'
        label: Angle at P from B to Q
        line: 308
      a4:
        printed: "61 41 57,0"
        formula: "directions.q[3] - directions.q[1]"
        symbol: '\angle 4'
        label: Angle at Q from P to B
        unit: dms
        line: 308
      b1:
        printed: "− 451,806"
        formula: "fixed.x[2] - fixed.x[1]"
        symbol: 'b_1'
        label: Difference in x from A to B
        unit: m
        line: 310
      b2:
        printed: "− 312,936"
        formula: "fixed.y[2] - fixed.y[1]"
        symbol: 'b_2'
        label: Difference in y from A to B
        unit: m
        line: 310
      x_bp:
        printed: "+ 911,078"
        formula: xp0 - b1
        symbol: '(\Delta_0 x_P - b_1)'
        label: Approximate difference in x from B to P
        unit: m
        line: 310
      y_bp:
        printed: "− 9,552"
        formula: yp0 - b2
        symbol: '(\Delta_0 y_P - b_2)'
        label: Approximate difference in y from B to P
        unit: m
        line: 310
      w1:
        printed: "+ 0,1324"
        formula: "-sin(a1 + a2) * sin(a4) / (sin(a1) * sin(a3)) * (xq0 * cos(a2 + a3) + yq0 * sin(a2 + a3)) - sin(a3 + a4) / sin(a3) * x_bp"
        symbol: 'w_1'
        label: Misclosure of ABQP in x
        unit: m
        ref: (30)
        precision: &seven
          method: seven-place logarithms
          note: >-
            Stated for the first two misclosures only. It is assumed for the other four and for the
            closing errors, which come from the same formulas.
        line: 326
      w2:
        printed: "− 0,0669"
        formula: sin(a1 + a2) * sin(a4) / (sin(a1) * sin(a3)) * (xq0 * sin(a2 + a3) - yq0 * cos(a2 + a3)) - sin(a3 + a4) / sin(a3) * y_bp
        symbol: 'w_2'
        label: Misclosure of ABQP in y
        unit: m
        ref: (31)
        precision: *seven
        line: 328
      F1_xp:
        printed: "− 0,555"
        formula: "-sin(a3 + a4) / sin(a3)"
        symbol: '\frac{\partial F_1}{\partial \Delta_0 x_P}'
        label: Derivative of F₁ by the x of P
        ref: (12)
        precision: &five
          method: five-place logarithms
          note: >-
            Stated for the derivatives of the first quadrilateral. The other two are worked in the
            same way.
        line: 334
      F2_yp:
        printed: "− 0,555"
        formula: "-sin(a3 + a4) / sin(a3)"
        symbol: '\frac{\partial F_2}{\partial \Delta_0 y_P}'
        label: Derivative of F₂ by the y of P
        ref: (19)
        precision: *five
        line: 334
      F1_xq:
        printed: "+ 0,217"
        formula: "-sin(a1 + a2) * cos(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))"
        symbol: '\frac{\partial F_1}{\partial \Delta_0 x_Q}'
        label: Derivative of F₁ by the x of Q
        ref: (13)
        precision: *five
        line: 336
      F2_xq:
        printed: "+ 0,470"
        formula: sin(a1 + a2) * sin(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))
        symbol: '\frac{\partial F_2}{\partial \Delta_0 x_Q}'
        label: Derivative of F₂ by the x of Q
        ref: (20)
        precision: *five
        line: 336
      F1_yq:
        printed: "− 0,470"
        formula: "-sin(a1 + a2) * sin(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))"
        symbol: '\frac{\partial F_1}{\partial \Delta_0 y_Q}'
        label: Derivative of F₁ by the y of Q
        ref: (14)
        precision: *five
        line: 338
      F2_yq:
        printed: "+ 0,217"
        formula: "-sin(a1 + a2) * cos(a2 + a3) * sin(a4) / (sin(a1) * sin(a3))"
        symbol: '\frac{\partial F_2}{\partial \Delta_0 y_Q}'
        label: Derivative of F₂ by the y of Q
        ref: (21)
        precision: *five
        line: 338
      F1_a1:
        printed: "− 568,441"
        formula: sin(a2) * sin(a4) / (sin(a1)^2 * sin(a3)) * (xq0 * cos(a2 + a3) + yq0 * sin(a2 + a3))
        symbol: '\frac{\partial F_1}{\partial \angle 1}'
        label: Derivative of F₁ by angle 1
        ref: (15)
        precision: *five
        line: 342
      F2_a1:
        printed: "+ 6,030"
        formula: "-sin(a2) * sin(a4) / (sin(a1)^2 * sin(a3)) * (xq0 * sin(a2 + a3) - yq0 * cos(a2 + a3))"
        symbol: '\frac{\partial F_2}{\partial \angle 1}'
        label: Derivative of F₂ by angle 1
        ref: (22)
        precision: *five
        line: 342
      F1_a2:
        printed: "− 856,631"
        formula: "-sin(a4) / (sin(a1) * sin(a3)) * (xq0 * cos(a1 + a2 + a2 + a3) + yq0 * sin(a1 + a2 + a2 + a3))"
        symbol: '\frac{\partial F_1}{\partial \angle 2}'
        label: Derivative of F₁ by angle 2
        ref: (16)
        precision: *five
        line: 344
      F2_a2:
        printed: "− 497,202"
        formula: sin(a4) / (sin(a1) * sin(a3)) * (xq0 * sin(a1 + a2 + a2 + a3) - yq0 * cos(a1 + a2 + a2 + a3))
        symbol: '\frac{\partial F_2}{\partial \angle 2}'
        label: Derivative of F₂ by angle 2
        ref: (23)
        precision: *five
        line: 344
      F1_a3:
        printed: "+ 756,862"
        formula: sin(a4) / sin(a3)^2 * (sin(a1 + a2) / sin(a1) * (xq0 * cos(a2) + yq0 * sin(a2)) + x_bp)
        symbol: '\frac{\partial F_1}{\partial \angle 3}'
        label: Derivative of F₁ by angle 3
        ref: (17)
        precision: *five
        line: 346
      F2_a3:
        printed: "− 514,229"
        formula: sin(a4) / sin(a3)^2 * (sin(a1 + a2) / sin(a1) * (-xq0 * sin(a2) + yq0 * cos(a2)) + y_bp)
        symbol: '\frac{\partial F_2}{\partial \angle 3}'
        label: Derivative of F₂ by angle 3
        ref: (24)
        precision: *five
        line: 346
      F1_a4:
        printed: "+ 1034,833"
        formula: "-1 / sin(a3) * (sin(a1 + a2) * cos(a4) / sin(a1) * (xq0 * cos(a2 + a3) + yq0 * sin(a2 + a3)) + x_bp * cos(a3 + a4))"
        symbol: '\frac{\partial F_1}{\partial \angle 4}'
        label: Derivative of F₁ by angle 4
        ref: (18)
        precision: *five
        line: 348
      F2_a4:
        printed: "− 10,883"
        formula: 1 / sin(a3) * (sin(a1 + a2) * cos(a4) / sin(a1) * (xq0 * sin(a2 + a3) - yq0 * cos(a2 + a3)) - y_bp * cos(a3 + a4))
        symbol: '\frac{\partial F_2}{\partial \angle 4}'
        label: Derivative of F₂ by angle 4
        ref: (25)
        precision: *five
        line: 348

  - title: The quadrilateral ACQP
    text: Angles 5 and 6 take the places of 3 and 4, and C that of B.
    values:
      a5:
        printed: "70° 13′ 57″"
        formula: "directions.p[5] - directions.p[3]"
        symbol: '\angle 5'
        label: Angle at P from C to Q
        line: 354
      a6:
        printed: "74° 14′ 07″"
        formula: "directions.q[4] - directions.q[1]"
        symbol: '\angle 6'
        label: Angle at Q from P to C
        line: 354
      c1:
        printed: "− 461,060"
        formula: "fixed.x[3] - fixed.x[1]"
        symbol: 'c_1'
        label: Difference in x from A to C
        unit: m
        line: 358
      c2:
        printed: "− 549,963"
        formula: "fixed.y[3] - fixed.y[1]"
        symbol: 'c_2'
        label: Difference in y from A to C
        unit: m
        line: 360
      x_cp:
        printed: "+ 920,332"
        formula: xp0 - c1
        symbol: '(\Delta_0 x_P - c_1)'
        label: Approximate difference in x from C to P
        unit: m
        line: 358
      y_cp:
        printed: "+ 227,475"
        formula: yp0 - c2
        symbol: '(\Delta_0 y_P - c_2)'
        label: Approximate difference in y from C to P
        unit: m
        line: 360
      w3:
        printed: "+ 0,0822"
        formula: "-sin(a1 + a2) * sin(a6) / (sin(a1) * sin(a5)) * (xq0 * cos(a2 + a5) + yq0 * sin(a2 + a5)) - sin(a5 + a6) / sin(a5) * x_cp"
        symbol: 'w_3'
        label: Misclosure of ACQP in x
        unit: m
        ref: (30)
        precision: *seven
        line: 364
        erratum:
          read: "+ 0,0775"
          note: >-
            The misclosure is 4.7 mm too large, as if angle 6 had been taken 1″ too large. The
            author carried it into (34), (38) and (39), and his final check shows it again as f₃ = −
            0,0050. Logarithms of five, six or seven places all give less than 0,079. With the
            smaller differences in w₄ to w₆, it moves P and Q by about 1 cm.
      w4:
        printed: "− 0,0427"
        formula: sin(a1 + a2) * sin(a6) / (sin(a1) * sin(a5)) * (xq0 * sin(a2 + a5) - yq0 * cos(a2 + a5)) - sin(a5 + a6) / sin(a5) * y_cp
        symbol: 'w_4'
        label: Misclosure of ACQP in y
        unit: m
        ref: (31)
        precision: *seven
        line: 364
        erratum:
          read: "− 0,0443"
          note: >-
            The misclosure is 1.6 mm too large, and shorter tables of logarithms move it the other
            way. It shares its factors with w₃, and may share that slip. The author carried it into
            (35), (38) and (40).
      F3_xp:
        printed: "− 0,617"
        formula: "-sin(a5 + a6) / sin(a5)"
        symbol: '\frac{\partial F_3}{\partial \Delta_0 x_P}'
        label: Derivative of F₃ by the x of P
        ref: (12)
        precision: *five
        line: 368
      F4_yp:
        printed: "− 0,617"
        formula: "-sin(a5 + a6) / sin(a5)"
        symbol: '\frac{\partial F_4}{\partial \Delta_0 y_P}'
        label: Derivative of F₄ by the y of P
        ref: (19)
        precision: *five
        line: 368
      F3_xq:
        printed: "− 0,107"
        formula: "-sin(a1 + a2) * cos(a2 + a5) * sin(a6) / (sin(a1) * sin(a5))"
        symbol: '\frac{\partial F_3}{\partial \Delta_0 x_Q}'
        label: Derivative of F₃ by the x of Q
        ref: (13)
        precision: *five
        line: 370
        erratum:
          read: "+ 0,107"
          note: >-
            Equation (34) and the sum (38) have the plus sign, and so has the equal derivative of F₄
            by the y of Q.
      F4_xq:
        printed: "0,589"
        formula: sin(a1 + a2) * sin(a2 + a5) * sin(a6) / (sin(a1) * sin(a5))
        symbol: '\frac{\partial F_4}{\partial \Delta_0 x_Q}'
        label: Derivative of F₄ by the x of Q
        ref: (20)
        precision: *five
        line: 370
      F3_yq:
        printed: "− 0,589"
        formula: "-sin(a1 + a2) * sin(a2 + a5) * sin(a6) / (sin(a1) * sin(a5))"
        symbol: '\frac{\partial F_3}{\partial \Delta_0 y_Q}'
        label: Derivative of F₃ by the y of Q
        ref: (14)
        precision: *five
        line: 372
      F4_yq:
        printed: "0,107"
        formula: "-sin(a1 + a2) * cos(a2 + a5) * sin(a6) / (sin(a1) * sin(a5))"
        symbol: '\frac{\partial F_4}{\partial \Delta_0 y_Q}'
        label: Derivative of F₄ by the y of Q
        ref: (21)
        precision: *five
        line: 372
      F3_a1:
        printed: "−638,358"
        formula: sin(a2) * sin(a6) / (sin(a1)^2 * sin(a5)) * (xq0 * cos(a2 + a5) + yq0 * sin(a2 + a5))
        symbol: '\frac{\partial F_3}{\partial \angle 1}'
        label: Derivative of F₃ by angle 1
        ref: (15)
        precision: *five
        line: 376
        erratum:
          read: "−638,262"
          note: >-
            Too large in size by 1.5 parts in 10 000. That is a little beyond five-place logarithms,
            which are only assumed here, so it is not shown to be a slip. The derivative of F₄ by
            the same angle is off in nearly the same proportion, which points to their common
            factor. It adds to the spurious coefficient of λ₁ in (39), and only through that does it
            reach Q.
      F4_a1:
        printed: "−157,715"
        formula: "-sin(a2) * sin(a6) / (sin(a1)^2 * sin(a5)) * (xq0 * sin(a2 + a5) - yq0 * cos(a2 + a5))"
        symbol: '\frac{\partial F_4}{\partial \angle 1}'
        label: Derivative of F₄ by angle 1
        ref: (22)
        precision: *five
        line: 376
        erratum:
          read: "−157,686"
          note: >-
            Too large in size by 1.9 parts in 10 000, like the derivative of F₃ by the same angle,
            with which it shares a factor. It is no more certain a slip than that one. It adds to
            the spurious coefficient of λ₁ in (40).
      F3_a2:
        printed: "−815,401"
        formula: "-sin(a6) / (sin(a1) * sin(a5)) * (xq0 * cos(a1 + a2 + a2 + a5) + yq0 * sin(a1 + a2 + a2 + a5))"
        symbol: '\frac{\partial F_3}{\partial \angle 2}'
        label: Derivative of F₃ by angle 2
        ref: (16)
        precision: *five
        line: 376
      F4_a2:
        printed: "−804,573"
        formula: sin(a6) / (sin(a1) * sin(a5)) * (xq0 * sin(a1 + a2 + a2 + a5) - yq0 * cos(a1 + a2 + a2 + a5))
        symbol: '\frac{\partial F_4}{\partial \angle 2}'
        label: Derivative of F₄ by angle 2
        ref: (23)
        precision: *five
        line: 376
      F3_a5:
        printed: "+936,247"
        formula: sin(a6) / sin(a5)^2 * (sin(a1 + a2) / sin(a1) * (xq0 * cos(a2) + yq0 * sin(a2)) + x_cp)
        symbol: '\frac{\partial F_3}{\partial \angle 5}'
        label: Derivative of F₃ by angle 5
        ref: (17)
        precision: *five
        line: 376
      F4_a5:
        printed: "−371,704"
        formula: sin(a6) / sin(a5)^2 * (sin(a1 + a2) / sin(a1) * (-xq0 * sin(a2) + yq0 * cos(a2)) + y_cp)
        symbol: '\frac{\partial F_4}{\partial \angle 5}'
        label: Derivative of F₄ by angle 5
        ref: (24)
        precision: *five
        line: 376
      F3_a6:
        printed: "+956,322"
        formula: "-1 / sin(a5) * (sin(a1 + a2) * cos(a6) / sin(a1) * (xq0 * cos(a2 + a5) + yq0 * sin(a2 + a5)) + x_cp * cos(a5 + a6))"
        symbol: '\frac{\partial F_3}{\partial \angle 6}'
        label: Derivative of F₃ by angle 6
        ref: (18)
        precision: *five
        line: 376
      F4_a6:
        printed: "+236,355"
        formula: 1 / sin(a5) * (sin(a1 + a2) * cos(a6) / sin(a1) * (xq0 * sin(a2 + a5) - yq0 * cos(a2 + a5)) - y_cp * cos(a5 + a6))
        symbol: '\frac{\partial F_4}{\partial \angle 6}'
        label: Derivative of F₄ by angle 6
        ref: (25)
        precision: *five
        line: 376

  - title: The quadrilateral ADQP
    text: Angles 7 and 8 take the places of 3 and 4, and D that of B.
    values:
      a7:
        printed: "52° 32′ 16″"
        formula: "directions.p[5] - directions.p[4]"
        symbol: '\angle 7'
        label: Angle at P from D to Q
        line: 380
      a8:
        printed: "89° 09′ 29.5″"
        formula: "directions.q[5] - directions.q[1]"
        symbol: '\angle 8'
        label: Angle at Q from P to D
        line: 380
      d1:
        printed: "−327,518"
        formula: "fixed.x[4] - fixed.x[1]"
        symbol: 'd_1'
        label: Difference in x from A to D
        unit: m
        line: 384
      d2:
        printed: "−806,125"
        formula: "fixed.y[4] - fixed.y[1]"
        symbol: 'd_2'
        label: Difference in y from A to D
        unit: m
        line: 384
      x_dp:
        printed: "+786,790"
        formula: xp0 - d1
        symbol: '(\Delta_0 x_P - d_1)'
        label: Approximate difference in x from D to P
        unit: m
        line: 384
      y_dp:
        printed: "+483,637"
        formula: yp0 - d2
        symbol: '(\Delta_0 y_P - d_2)'
        label: Approximate difference in y from D to P
        unit: m
        line: 384
      w5:
        printed: "+0,0913"
        formula: "-sin(a1 + a2) * sin(a8) / (sin(a1) * sin(a7)) * (xq0 * cos(a2 + a7) + yq0 * sin(a2 + a7)) - sin(a7 + a8) / sin(a7) * x_dp"
        symbol: 'w_5'
        label: Misclosure of ADQP in x
        unit: m
        ref: (30)
        precision: *seven
        line: 388
        erratum:
          read: "+0,0926"
          note: >-
            Not shown to be a slip. The difference of 1.3 mm is beyond seven-place logarithms, but
            the paper names no table for this step. Six places give + 0,0920, and bring the closing
            errors f₅ and f₆ within 0.3 mm of the print too.
      w6:
        printed: "−0,0450"
        formula: sin(a1 + a2) * sin(a8) / (sin(a1) * sin(a7)) * (xq0 * sin(a2 + a7) - yq0 * cos(a2 + a7)) - sin(a7 + a8) / sin(a7) * y_dp
        symbol: 'w_6'
        label: Misclosure of ADQP in y
        unit: m
        ref: (31)
        precision: *seven
        line: 388
        erratum:
          read: "−0,0445"
          note: >-
            This need not be a slip either: it is 0.5 mm off, the paper names no table for this
            step, and six-place logarithms give − 0,0452.
      F5_xp:
        printed: "−0,781"
        formula: "-sin(a7 + a8) / sin(a7)"
        symbol: '\frac{\partial F_5}{\partial \Delta_0 x_P}'
        label: Derivative of F₅ by the x of P
        ref: (12)
        precision: *five
        line: 392
      F6_yp:
        printed: "−0,781"
        formula: "-sin(a7 + a8) / sin(a7)"
        symbol: '\frac{\partial F_6}{\partial \Delta_0 y_P}'
        label: Derivative of F₆ by the y of P
        ref: (19)
        precision: *five
        line: 392
      F5_xq:
        printed: "−0,095"
        formula: "-sin(a1 + a2) * cos(a2 + a7) * sin(a8) / (sin(a1) * sin(a7))"
        symbol: '\frac{\partial F_5}{\partial \Delta_0 x_Q}'
        label: Derivative of F₅ by the x of Q
        ref: (13)
        precision: *five
        line: 392
      F6_xq:
        printed: "+0,731"
        formula: sin(a1 + a2) * sin(a2 + a7) * sin(a8) / (sin(a1) * sin(a7))
        symbol: '\frac{\partial F_6}{\partial \Delta_0 x_Q}'
        label: Derivative of F₆ by the x of Q
        ref: (20)
        precision: *five
        line: 392
      F5_yq:
        printed: "−0,731"
        formula: "-sin(a1 + a2) * sin(a2 + a7) * sin(a8) / (sin(a1) * sin(a7))"
        symbol: '\frac{\partial F_5}{\partial \Delta_0 y_Q}'
        label: Derivative of F₅ by the y of Q
        ref: (14)
        precision: *five
        line: 392
      F6_yq:
        printed: "−0,095"
        formula: "-sin(a1 + a2) * cos(a2 + a7) * sin(a8) / (sin(a1) * sin(a7))"
        symbol: '\frac{\partial F_6}{\partial \Delta_0 y_Q}'
        label: Derivative of F₆ by the y of Q
        ref: (21)
        precision: *five
        line: 392
      F5_a1:
        printed: "−689,993"
        formula: sin(a2) * sin(a8) / (sin(a1)^2 * sin(a7)) * (xq0 * cos(a2 + a7) + yq0 * sin(a2 + a7))
        symbol: '\frac{\partial F_5}{\partial \angle 1}'
        label: Derivative of F₅ by angle 1
        ref: (15)
        precision: *five
        line: 396
      F6_a1:
        printed: "−424,022"
        formula: "-sin(a2) * sin(a8) / (sin(a1)^2 * sin(a7)) * (xq0 * sin(a2 + a7) - yq0 * cos(a2 + a7))"
        symbol: '\frac{\partial F_6}{\partial \angle 1}'
        label: Derivative of F₆ by angle 1
        ref: (22)
        precision: *five
        line: 396
      F5_a2:
        printed: "−655,671"
        formula: "-sin(a8) / (sin(a1) * sin(a7)) * (xq0 * cos(a1 + a2 + a2 + a7) + yq0 * sin(a1 + a2 + a2 + a7))"
        symbol: '\frac{\partial F_5}{\partial \angle 2}'
        label: Derivative of F₅ by angle 2
        ref: (16)
        precision: *five
        line: 396
      F6_a2:
        printed: "−1249,490"
        formula: sin(a8) / (sin(a1) * sin(a7)) * (xq0 * sin(a1 + a2 + a2 + a7) - yq0 * cos(a1 + a2 + a2 + a7))
        symbol: '\frac{\partial F_6}{\partial \angle 2}'
        label: Derivative of F₆ by angle 2
        ref: (23)
        precision: *five
        line: 396
      F5_a7:
        printed: "+1155,409"
        formula: sin(a8) / sin(a7)^2 * (sin(a1 + a2) / sin(a1) * (xq0 * cos(a2) + yq0 * sin(a2)) + x_dp)
        symbol: '\frac{\partial F_5}{\partial \angle 7}'
        label: Derivative of F₅ by angle 7
        ref: (17)
        precision: *five
        line: 396
      F6_a7:
        printed: "−136,319"
        formula: sin(a8) / sin(a7)^2 * (sin(a1 + a2) / sin(a1) * (-xq0 * sin(a2) + yq0 * cos(a2)) + y_dp)
        symbol: '\frac{\partial F_6}{\partial \angle 7}'
        label: Derivative of F₆ by angle 7
        ref: (24)
        precision: *five
        line: 396
      F5_a8:
        printed: "+786,876"
        formula: "-1 / sin(a7) * (sin(a1 + a2) * cos(a8) / sin(a1) * (xq0 * cos(a2 + a7) + yq0 * sin(a2 + a7)) + x_dp * cos(a7 + a8))"
        symbol: '\frac{\partial F_5}{\partial \angle 8}'
        label: Derivative of F₅ by angle 8
        ref: (18)
        precision: *five
        line: 396
      F6_a8:
        printed: "+483,688"
        formula: 1 / sin(a7) * (sin(a1 + a2) * cos(a8) / sin(a1) * (xq0 * sin(a2 + a7) - yq0 * cos(a2 + a7)) - y_dp * cos(a7 + a8))
        symbol: '\frac{\partial F_6}{\partial \angle 8}'
        label: Derivative of F₆ by angle 8
        ref: (25)
        precision: *five
        line: 396

  - title: The six condition equations
    text: >-
      The coefficients are set out again as the equations (32) to (37), with their sum (38) as a
      check. The unknowns are the corrections ξ and η to the coordinates of P (1) and Q (2), and the
      corrections λ to the angles. As in the print, the equations are broken into a left and a right
      half. In the formulas, a bracket with an equation's number stands for that unknown's
      coefficient there.
    page: 245
    tables:
      left:
        label: The condition equations, left half
        ref: (32) to (38)
        line: 400
        columns:
          equation: {text: true, label: Equation}
          xi1: {symbol: '\xi_1', label: Coefficient of ξ₁}
          eta1: {symbol: '\eta_1', label: Coefficient of η₁}
          xi2: {symbol: '\xi_2', label: Coefficient of ξ₂}
          eta2: {symbol: '\eta_2', label: Coefficient of η₂}
          l1: {symbol: '\lambda_1', label: Coefficient of λ₁}
          l2: {symbol: '\lambda_2', label: Coefficient of λ₂}
          l3: {symbol: '\lambda_3', label: Coefficient of λ₃}
        rows: |
          (32) | −0,555 |        | +0,217 | −0,470 | −568,441 |  −856,631 | +756,862
          (33) |        | −0,555 | +0,470 | +0,217 |   +6,030 |  −497,202 | −514,229
          (34) | −0,617 |        | +0,107 | −0,589 | −638,358 |  −815,401 |
          (35) |        | −0,617 | +0,589 | +0,107 | −157,715 |  −804,573 |
          (36) | −0,781 |        | −0,095 | −0,731 | −689,993 |  −655,671 |
          (37) |        | −0,781 | +0,731 | −0,095 | −424,022 | −1249,490 |
        footer:
          - formula: sum(above)
            cells: "(38) | −1,953 | −1,953 | +2,019 | −1,561 | −2472,499 | −4878,968 | +242,633"
        cells:
          xi1[1]: {formula: F1_xp, symbol: '[\xi_1]_{32}'}
          xi2[1]: {formula: F1_xq, symbol: '[\xi_2]_{32}'}
          eta2[1]: {formula: F1_yq, symbol: '[\eta_2]_{32}'}
          l1[1]: {formula: F1_a1, symbol: '[\lambda_1]_{32}'}
          l2[1]: {formula: F1_a2, symbol: '[\lambda_2]_{32}'}
          l3[1]: {formula: F1_a3, symbol: '[\lambda_3]_{32}'}
          eta1[2]: {formula: F2_yp, symbol: '[\eta_1]_{33}'}
          xi2[2]: {formula: F2_xq, symbol: '[\xi_2]_{33}'}
          eta2[2]: {formula: F2_yq, symbol: '[\eta_2]_{33}'}
          l1[2]: {formula: F2_a1, symbol: '[\lambda_1]_{33}'}
          l2[2]: {formula: F2_a2, symbol: '[\lambda_2]_{33}'}
          l3[2]: {formula: F2_a3, symbol: '[\lambda_3]_{33}'}
          xi1[3]: {formula: F3_xp, symbol: '[\xi_1]_{34}'}
          xi2[3]: {formula: F3_xq, symbol: '[\xi_2]_{34}'}
          eta2[3]: {formula: F3_yq, symbol: '[\eta_2]_{34}'}
          l1[3]: {formula: F3_a1, symbol: '[\lambda_1]_{34}'}
          l2[3]: {formula: F3_a2, symbol: '[\lambda_2]_{34}'}
          eta1[4]: {formula: F4_yp, symbol: '[\eta_1]_{35}'}
          xi2[4]: {formula: F4_xq, symbol: '[\xi_2]_{35}'}
          eta2[4]: {formula: F4_yq, symbol: '[\eta_2]_{35}'}
          l1[4]: {formula: F4_a1, symbol: '[\lambda_1]_{35}'}
          l2[4]: {formula: F4_a2, symbol: '[\lambda_2]_{35}'}
          xi1[5]: {formula: F5_xp, symbol: '[\xi_1]_{36}'}
          xi2[5]: {formula: F5_xq, symbol: '[\xi_2]_{36}'}
          eta2[5]: {formula: F5_yq, symbol: '[\eta_2]_{36}'}
          l1[5]: {formula: F5_a1, symbol: '[\lambda_1]_{36}'}
          l2[5]: {formula: F5_a2, symbol: '[\lambda_2]_{36}'}
          eta1[6]: {formula: F6_yp, symbol: '[\eta_1]_{37}'}
          xi2[6]: {formula: F6_xq, symbol: '[\xi_2]_{37}'}
          eta2[6]: {formula: F6_yq, symbol: '[\eta_2]_{37}'}
          l1[6]: {formula: F6_a1, symbol: '[\lambda_1]_{37}'}
          l2[6]: {formula: F6_a2, symbol: '[\lambda_2]_{37}'}
      right:
        label: The condition equations, right half
        ref: (32) to (38)
        line: 403
        columns:
          equation: {text: true, label: Equation}
          l4: {symbol: '\lambda_4', label: Coefficient of λ₄}
          l5: {symbol: '\lambda_5', label: Coefficient of λ₅}
          l6: {symbol: '\lambda_6', label: Coefficient of λ₆}
          l7: {symbol: '\lambda_7', label: Coefficient of λ₇}
          l8: {symbol: '\lambda_8', label: Coefficient of λ₈}
          w: {symbol: 'w', unit: m, label: Absolute term}
        rows: |
          (32) | +1034,833 |          |          |           |          | +0,1314
          (33) |   −10,883 |          |          |           |          | −0,0669
          (34) |           | +936,247 | +956,322 |           |          | +0,0822
          (35) |           | −371,704 | +236,355 |           |          | −0,0427
          (36) |           |          |          | +1155,409 | +786,876 | +0,0913
          (37) |           |          |          |  −136,319 | +483,688 | −0,0450
        footer:
          - formula: sum(above)
            cells: "(38) | +1023,950 | +564,543 | +1192,677 | +1019,090 | +1270,564 | +0,1513"
        cells:
          l4[1]: {formula: F1_a4, symbol: '[\lambda_4]_{32}'}
          w[1]:
            formula: w1
            symbol: '[w]_{32}'
            erratum:
              read: "+0,1324"
              note: >-
                The misclosure w₁ was given as + 0,1324, and the sum + 0,1513 in (38) needs that
                value.
          l4[2]: {formula: F2_a4, symbol: '[\lambda_4]_{33}'}
          w[2]: {formula: w2, symbol: '[w]_{33}'}
          l5[3]: {formula: F3_a5, symbol: '[\lambda_5]_{34}'}
          l6[3]: {formula: F3_a6, symbol: '[\lambda_6]_{34}'}
          w[3]: {formula: w3, symbol: '[w]_{34}'}
          l5[4]: {formula: F4_a5, symbol: '[\lambda_5]_{35}'}
          l6[4]: {formula: F4_a6, symbol: '[\lambda_6]_{35}'}
          w[4]: {formula: w4, symbol: '[w]_{35}'}
          l7[5]: {formula: F5_a7, symbol: '[\lambda_7]_{36}'}
          l8[5]: {formula: F5_a8, symbol: '[\lambda_8]_{36}'}
          w[5]: {formula: w5, symbol: '[w]_{36}'}
          l7[6]: {formula: F6_a7, symbol: '[\lambda_7]_{37}'}
          l8[6]: {formula: F6_a8, symbol: '[\lambda_8]_{37}'}
          w[6]: {formula: w6, symbol: '[w]_{37}'}

  - title: The elimination of the coordinates
    text: >-
      Equations (32), (33), (36) and (37) are solved for the four corrections to the coordinates,
      which gives a) to d). Put into (34) and (35), these leave the two conditions (39) and (40)
      between the angles alone. The author prints three decimals of the small factors but works with
      four: c) follows to its last digit from 0,5555, 0,2170 and 0,4700. That is why his results
      stray from the recomputed ones by up to 0.9. In exact arithmetic the coefficients of λ₁ and λ₂
      in c), d), (39) and (40) are zero, for any figure. What is printed there is rounding noise.
    values:
      ratio:
        formula: "left.xi1[1] / left.xi1[5]"
        symbol: 't'
        label: Multiple of (36) and (37) that removes P from (32) and (33)
      along:
        formula: "left.xi2[1] - ratio * left.xi2[5]"
        symbol: 'p'
        label: Coefficient of ξ₂ that is left in (32), and of η₂ in (33)
      across:
        formula: "left.xi2[2] - ratio * left.xi2[6]"
        symbol: 'q'
        label: Coefficient of ξ₂ that is left in (33), and of −η₂ in (32)
    tables:
      solved:
        label: The corrections to the coordinates in terms of those to the angles
        ref: a) to d)
        page: 245
        line: 415
        columns:
          equation: {text: true, label: Equation}
          l1: {symbol: '\lambda_1', label: Coefficient of λ₁}
          l2: {symbol: '\lambda_2', label: Coefficient of λ₂}
          l3: {symbol: '\lambda_3', label: Coefficient of λ₃}
          l4: {symbol: '\lambda_4', label: Coefficient of λ₄}
          l7: {symbol: '\lambda_7', label: Coefficient of λ₇}
          l8: {symbol: '\lambda_8', label: Coefficient of λ₈}
          w: {symbol: 'w', unit: m, label: Absolute term}
        rows: |
          a) ξ₂ |  −449,888 | +1565,995 | −2889,578 | −3533,789 | +2859,907 | −1700,617 | −0,2509
          b) η₂ | −1001,944 | −1100,094 | +1297,379 |  −585,442 |  +163,928 | +1509,479 | +0,0779
          c) ξ₁ |    +0,177 |    +0,421 |  −863,986 |  +977,783 |  +978,495 |  −612,819 | +0,0745
          d) η₁ |    −0,141 |    +0,355 | −2864,070 | −3238,632 | +2484,127 | +2028,768 | −0,3021
        cells:
          l1[1]:
            formula: "-(along * (left.l1[1] - ratio * left.l1[5]) + across * (left.l1[2] - ratio * left.l1[6])) / (along^2 + across^2)"
            symbol: '[\lambda_1]_{a}'
            erratum:
              read: "+449,888"
              note: >-
                Equations b) and c) follow only with the plus sign: with the
                minus, the coefficient + 0,177 in c) would be about − 351.
          l2[1]:
            formula: "-(along * (left.l2[1] - ratio * left.l2[5]) + across * (left.l2[2] - ratio * left.l2[6])) / (along^2 + across^2)"
            symbol: '[\lambda_2]_{a}'
          l3[1]:
            formula: "-(along * left.l3[1] + across * left.l3[2]) / (along^2 + across^2)"
            symbol: '[\lambda_3]_{a}'
          l4[1]:
            formula: "-(along * right.l4[1] + across * right.l4[2]) / (along^2 + across^2)"
            symbol: '[\lambda_4]_{a}'
          l7[1]:
            formula: "-(along * (-ratio * right.l7[5]) + across * (-ratio * right.l7[6])) / (along^2 + across^2)"
            symbol: '[\lambda_7]_{a}'
          l8[1]:
            formula: "-(along * (-ratio * right.l8[5]) + across * (-ratio * right.l8[6])) / (along^2 + across^2)"
            symbol: '[\lambda_8]_{a}'
            erratum:
              read: "+1700,617"
              note: >-
                Equations b) to d), (39) and (40) follow only with the plus sign,
                and so does the result ξ₂ = − 0,2137.
          w[1]:
            formula: "-(along * (right.w[1] - ratio * right.w[5]) + across * (right.w[2] - ratio * right.w[6])) / (along^2 + across^2)"
            symbol: '[w]_{a}'
          l1[2]:
            formula: "(along * solved.l1[1] + (left.l1[1] - ratio * left.l1[5])) / across"
            symbol: '[\lambda_1]_{b}'
            line: 419
          l2[2]:
            formula: "(along * solved.l2[1] + (left.l2[1] - ratio * left.l2[5])) / across"
            symbol: '[\lambda_2]_{b}'
            line: 419
          l3[2]:
            formula: "(along * solved.l3[1] + left.l3[1]) / across"
            symbol: '[\lambda_3]_{b}'
            line: 419
          l4[2]:
            formula: "(along * solved.l4[1] + right.l4[1]) / across"
            symbol: '[\lambda_4]_{b}'
            line: 419
          l7[2]:
            formula: "(along * solved.l7[1] + (-ratio * right.l7[5])) / across"
            symbol: '[\lambda_7]_{b}'
            line: 419
          l8[2]:
            formula: "(along * solved.l8[1] + (-ratio * right.l8[5])) / across"
            symbol: '[\lambda_8]_{b}'
            line: 419
          w[2]:
            formula: "(along * solved.w[1] + (right.w[1] - ratio * right.w[5])) / across"
            symbol: '[w]_{b}'
            line: 419
          l1[3]:
            formula: "-(left.l1[1] + left.xi2[1] * solved.l1[1] + left.eta2[1] * solved.l1[2]) / left.xi1[1]"
            symbol: '[\lambda_1]_{c}'
            line: 423
          l2[3]:
            formula: "-(left.l2[1] + left.xi2[1] * solved.l2[1] + left.eta2[1] * solved.l2[2]) / left.xi1[1]"
            symbol: '[\lambda_2]_{c}'
            line: 423
          l3[3]:
            formula: "-(left.l3[1] + left.xi2[1] * solved.l3[1] + left.eta2[1] * solved.l3[2]) / left.xi1[1]"
            symbol: '[\lambda_3]_{c}'
            line: 423
          l4[3]:
            formula: "-(right.l4[1] + left.xi2[1] * solved.l4[1] + left.eta2[1] * solved.l4[2]) / left.xi1[1]"
            symbol: '[\lambda_4]_{c}'
            line: 423
          l7[3]:
            formula: "-(left.xi2[1] * solved.l7[1] + left.eta2[1] * solved.l7[2]) / left.xi1[1]"
            symbol: '[\lambda_7]_{c}'
            line: 423
          l8[3]:
            formula: "-(left.xi2[1] * solved.l8[1] + left.eta2[1] * solved.l8[2]) / left.xi1[1]"
            symbol: '[\lambda_8]_{c}'
            line: 423
          w[3]:
            formula: "-(right.w[1] + left.xi2[1] * solved.w[1] + left.eta2[1] * solved.w[2]) / left.xi1[1]"
            symbol: '[w]_{c}'
            line: 423
          l1[4]:
            formula: "-(left.l1[6] + left.xi2[6] * solved.l1[1] + left.eta2[6] * solved.l1[2]) / left.eta1[6]"
            symbol: '[\lambda_1]_{d}'
            line: 427
            erratum:
              read: "+0,141"
              note: >-
                With the factors 0,7314, 0,0949 and 0,7809, equations a) and b)
                give + 0,1416, and the − 0,0816 of (40) follows only with the plus sign. Either way
                it is rounding noise, for the exact value is zero.
          l2[4]:
            formula: "-(left.l2[6] + left.xi2[6] * solved.l2[1] + left.eta2[6] * solved.l2[2]) / left.eta1[6]"
            symbol: '[\lambda_2]_{d}'
            line: 427
          l3[4]:
            formula: "-(left.xi2[6] * solved.l3[1] + left.eta2[6] * solved.l3[2]) / left.eta1[6]"
            symbol: '[\lambda_3]_{d}'
            line: 427
          l4[4]:
            formula: "-(left.xi2[6] * solved.l4[1] + left.eta2[6] * solved.l4[2]) / left.eta1[6]"
            symbol: '[\lambda_4]_{d}'
            line: 427
          l7[4]:
            formula: "-(right.l7[6] + left.xi2[6] * solved.l7[1] + left.eta2[6] * solved.l7[2]) / left.eta1[6]"
            symbol: '[\lambda_7]_{d}'
            line: 427
          l8[4]:
            formula: "-(right.l8[6] + left.xi2[6] * solved.l8[1] + left.eta2[6] * solved.l8[2]) / left.eta1[6]"
            symbol: '[\lambda_8]_{d}'
            line: 427
          w[4]:
            formula: "-(right.w[6] + left.xi2[6] * solved.w[1] + left.eta2[6] * solved.w[2]) / left.eta1[6]"
            symbol: '[w]_{d}'
            line: 427
      reduced:
        label: The two conditions between the angles
        ref: (39), (40)
        line: 431
        columns:
          equation: {text: true, label: Equation}
          l1: {symbol: '\lambda_1', label: Coefficient of λ₁}
          l2: {symbol: '\lambda_2', label: Coefficient of λ₂}
          l3: {symbol: '\lambda_3', label: Coefficient of λ₃}
          l4: {symbol: '\lambda_4', label: Coefficient of λ₄}
          l5: {symbol: '\lambda_5', label: Coefficient of λ₅}
          l6: {symbol: '\lambda_6', label: Coefficient of λ₆}
          l7: {symbol: '\lambda_7', label: Coefficient of λ₇}
          l8: {symbol: '\lambda_8', label: Coefficient of λ₈}
          w: {symbol: 'w', unit: m, label: Absolute term}
        rows: |
          (39) | −0,0391 | +0,1223 | −540,248 | −637,366 | +936,247 | +956,322 | −394,494 | −328,682 | −0,03658
          (40) | −0,0816 | −0,0850 | +205,262 | −144,601 | −371,704 | +236,355 | +168,380 |  −89,266 | +0,00438
        cells:
          l1[1]:
            formula: "left.l1[3] + left.xi1[3] * solved.l1[3] + left.xi2[3] * solved.l1[1] + left.eta2[3] * solved.l1[2]"
            symbol: '[\lambda_1]_{39}'
          l2[1]:
            formula: "left.l2[3] + left.xi1[3] * solved.l2[3] + left.xi2[3] * solved.l2[1] + left.eta2[3] * solved.l2[2]"
            symbol: '[\lambda_2]_{39}'
          l3[1]:
            formula: "left.xi1[3] * solved.l3[3] + left.xi2[3] * solved.l3[1] + left.eta2[3] * solved.l3[2]"
            symbol: '[\lambda_3]_{39}'
          l4[1]:
            formula: "left.xi1[3] * solved.l4[3] + left.xi2[3] * solved.l4[1] + left.eta2[3] * solved.l4[2]"
            symbol: '[\lambda_4]_{39}'
          l5[1]: {formula: "right.l5[3]", symbol: '[\lambda_5]_{39}'}
          l6[1]: {formula: "right.l6[3]", symbol: '[\lambda_6]_{39}'}
          l7[1]:
            formula: "left.xi1[3] * solved.l7[3] + left.xi2[3] * solved.l7[1] + left.eta2[3] * solved.l7[2]"
            symbol: '[\lambda_7]_{39}'
          l8[1]:
            formula: "left.xi1[3] * solved.l8[3] + left.xi2[3] * solved.l8[1] + left.eta2[3] * solved.l8[2]"
            symbol: '[\lambda_8]_{39}'
          w[1]:
            formula: "right.w[3] + left.xi1[3] * solved.w[3] + left.xi2[3] * solved.w[1] + left.eta2[3] * solved.w[2]"
            symbol: '[w]_{39}'
          l1[2]:
            formula: "left.l1[4] + left.eta1[4] * solved.l1[4] + left.xi2[4] * solved.l1[1] + left.eta2[4] * solved.l1[2]"
            symbol: '[\lambda_1]_{40}'
            line: 433
          l2[2]:
            formula: "left.l2[4] + left.eta1[4] * solved.l2[4] + left.xi2[4] * solved.l2[1] + left.eta2[4] * solved.l2[2]"
            symbol: '[\lambda_2]_{40}'
            line: 433
          l3[2]:
            formula: "left.eta1[4] * solved.l3[4] + left.xi2[4] * solved.l3[1] + left.eta2[4] * solved.l3[2]"
            symbol: '[\lambda_3]_{40}'
            line: 433
          l4[2]:
            formula: "left.eta1[4] * solved.l4[4] + left.xi2[4] * solved.l4[1] + left.eta2[4] * solved.l4[2]"
            symbol: '[\lambda_4]_{40}'
            line: 433
          l5[2]: {formula: "right.l5[4]", symbol: '[\lambda_5]_{40}', line: 433}
          l6[2]: {formula: "right.l6[4]", symbol: '[\lambda_6]_{40}', line: 433}
          l7[2]:
            formula: "left.eta1[4] * solved.l7[4] + left.xi2[4] * solved.l7[1] + left.eta2[4] * solved.l7[2]"
            symbol: '[\lambda_7]_{40}'
            line: 433
          l8[2]:
            formula: "left.eta1[4] * solved.l8[4] + left.xi2[4] * solved.l8[1] + left.eta2[4] * solved.l8[2]"
            symbol: '[\lambda_8]_{40}'
            line: 433
          w[2]:
            formula: "right.w[4] + left.eta1[4] * solved.w[4] + left.xi2[4] * solved.w[1] + left.eta2[4] * solved.w[2]"
            symbol: '[w]_{40}'
            line: 433

  - title: The weights
    text: >-
      Each angle is weighted by (27), from the lengths of its sides as scaled off a map. The weights
      of angles 1 and 2 are then divided by the factor by which their coefficients in (39) and (40)
      fall short of the others. Those coefficients are rounding noise, so the weights 10 and 30 have
      no meaning. The weights are the author's choice, and the later steps take them as printed; in
      exact arithmetic the two small ones have no effect.
    notation: {decimal: ",", thousands: "."}
    equations:
      angle_weight:
        ref: (27)
        line: 251
        label: The weight of an angle
        symbol: 'g_1'
        printed: (r_p * d)^2 / (r_p + d)^2
        reference: 1 / (1 / r_p + 1 / d)^2
        method: >-
          The inverse square of the sum of the greatest deflections that a unit of miscentring gives
          the two sights.
        over:
          r_p: {from: "100", to: "2000", step: "475", unit: m}
          d: {from: "100", to: "2000", step: "475", unit: m}
    tables:
      sides:
        label: Lengths scaled off a map
        note: The names of the sides AP and BQ are garbled in the text.
        line: 437
        precision:
          rounded_to: "10"
          note: The paper says that the lengths are rounded to tens of metres.
        columns:
          side_p: {text: true, label: Side}
          p: {unit: m, symbol: s_P, label: Length, adopted: true}
          side_q: {text: true, label: Side}
          q: {unit: m, symbol: s_Q, label: Length, adopted: true}
        rows: |
          AP | 560 | AQ |  980
          BP | 910 | BQ | 1030
          CP | 950 | CQ |  930
          DP | 920 | DQ |  730
          PQ | 570 |    |
        cells:
          p[1]: {formula: "hypot(xp0, yp0)"}
          p[2]: {formula: "hypot(xp0 - b1, yp0 - b2)"}
          p[3]: {formula: "hypot(xp0 - c1, yp0 - c2)"}
          p[4]: {formula: "hypot(xp0 - d1, yp0 - d2)"}
          p[5]: {formula: "hypot(xq0 - xp0, yq0 - yp0)"}
          q[1]: {formula: "hypot(xq0, yq0)"}
          q[2]: {formula: "hypot(xq0 - b1, yq0 - b2)"}
          q[3]: {formula: "hypot(xq0 - c1, yq0 - c2)"}
          q[4]: {formula: "hypot(xq0 - d1, yq0 - d2)"}
    values:
      g1:
        printed: "80.000"
        formula: "(sides.p[1] * sides.p[5])^2 / (sides.p[1] + sides.p[5])^2"
        symbol: 'g_1'
        label: Weight of angle 1
        ref: (27)
        precision: &thousands
          rounded_to: "1000"
          note: >-
            The paper calls these weights heavily rounded, and six of the eight are whole
            thousands.
        line: 448
      g2:
        printed: "130.000"
        formula: "(sides.q[1] * sides.p[5])^2 / (sides.q[1] + sides.p[5])^2"
        symbol: 'g_2'
        label: Weight of angle 2
        ref: (27)
        precision: *thousands
        line: 448
      g3:
        printed: "123.000"
        formula: "(sides.p[2] * sides.p[5])^2 / (sides.p[2] + sides.p[5])^2"
        symbol: 'g_3'
        label: Weight of angle 3
        ref: (27)
        precision: *thousands
        line: 448
      g4:
        printed: "134.800"
        formula: "(sides.q[2] * sides.p[5])^2 / (sides.q[2] + sides.p[5])^2"
        symbol: 'g_4'
        label: Weight of angle 4
        ref: (27)
        precision:
          method: three significant digits
          note: >-
            The paper calls the weights heavily rounded, but this one and g₈ are no whole thousands,
            so they were not rounded like the others. With its numerator taken to three digits, 345
            × 10⁹, (27) gives 134 766. The exact value is 134 643.
        line: 448
      g5:
        printed: "127.000"
        formula: "(sides.p[3] * sides.p[5])^2 / (sides.p[3] + sides.p[5])^2"
        symbol: 'g_5'
        label: Weight of angle 5
        ref: (27)
        precision: *thousands
        line: 448
      g6:
        printed: "125.000"
        formula: "(sides.q[3] * sides.p[5])^2 / (sides.q[3] + sides.p[5])^2"
        symbol: 'g_6'
        label: Weight of angle 6
        ref: (27)
        precision: *thousands
        line: 448
      g7:
        printed: "124.000"
        formula: "(sides.p[4] * sides.p[5])^2 / (sides.p[4] + sides.p[5])^2"
        symbol: 'g_7'
        label: Weight of angle 7
        ref: (27)
        precision: *thousands
        line: 448
      g8:
        printed: "102.200"
        formula: "(sides.q[4] * sides.p[5])^2 / (sides.q[4] + sides.p[5])^2"
        symbol: 'g_8'
        label: Weight of angle 8
        ref: (27)
        precision:
          method: three significant digits
          note: >-
            Assumed as for g₄. The exact value is 102 449, so the print is 0.24 % off, no more than
            g₁. It may also be a misprint for 102.400. The author replaces it by 100.000 in any
            case.
        line: 448
      mean_large:
        printed: "400"
        formula: "mean(abs([reduced.l3[1], reduced.l4[1], reduced.l5[1], reduced.l6[1], reduced.l7[1], reduced.l8[1], reduced.l3[2], reduced.l4[2], reduced.l5[2], reduced.l6[2], reduced.l7[2], reduced.l8[2]]))"
        symbol: '\bar{c}'
        label: Mean size of the coefficients of λ₃ to λ₈
        adopted: true
        precision:
          rounded_to: "100"
          note: The paper offers it as a rough average.
        line: 450
      mean_1:
        printed: "0,06"
        formula: "(abs(reduced.l1[1]) + abs(reduced.l1[2])) / 2"
        symbol: '\bar{c}_1'
        label: Mean size of the coefficients of λ₁
        adopted: true
        line: 450
      mean_2:
        printed: "0,10"
        formula: "(abs(reduced.l2[1]) + abs(reduced.l2[2])) / 2"
        symbol: '\bar{c}_2'
        label: Mean size of the coefficients of λ₂
        adopted: true
        line: 450
      numerator_1:
        printed: "4·0·0"
        formula: mean_large
        symbol: '\bar{c}'
        label: The mean size of the large coefficients, repeated
        doubt: its digits are garbled in the text
        line: 454
        erratum:
          read: "400"
          note: The mean was given as 400 just before.
      denominator_1:
        printed: "0·0·0"
        formula: mean_1
        symbol: '\bar{c}_1'
        label: The mean size for λ₁, repeated
        doubt: its digits are garbled in the text
        line: 454
        erratum:
          read: "0,06"
          note: The mean was given as 0,06 just before, and 400 divided by it is about 7000.
      divisor_1:
        printed: "7000"
        formula: mean_large / mean_1
        symbol: 't_1'
        label: Divisor for the weight of angle 1
        adopted: true
        precision: &divisors
          rounded_to: "1000"
          note: >-
            Both divisors are whole thousands, from means of one significant digit.
        line: 454
      numerator_2:
        printed: "4·0·0"
        formula: mean_large
        symbol: '\bar{c}'
        label: The mean size of the large coefficients, repeated
        doubt: its digits are garbled in the text
        line: 458
        erratum:
          read: "400"
          note: The mean was given as 400 just before.
      denominator_2:
        printed: "0·1·0"
        formula: mean_2
        symbol: '\bar{c}_2'
        label: The mean size for λ₂, repeated
        doubt: its digits are garbled in the text
        line: 458
        erratum:
          read: "0,10"
          note: The mean was given as 0,10 just before, and 400 divided by it is 4000.
      divisor_2:
        printed: "4000"
        formula: mean_large / mean_2
        symbol: 't_2'
        label: Divisor for the weight of angle 2
        adopted: true
        precision: *divisors
        line: 458
      g1_final:
        printed: "10"
        formula: g1 / divisor_1
        symbol: 'g''_1'
        label: Final weight of angle 1
        adopted: true
        precision: &tens
          rounded_to: "10"
          note: >-
            The paper says that it rounds once more, and keeps one significant digit.
        line: 464
      g2_final:
        printed: "30"
        formula: g2 / divisor_2
        symbol: 'g''_2'
        label: Final weight of angle 2
        adopted: true
        precision: *tens
        line: 464
      g_final:
        printed: "100.000"
        formula: "mean(g3, g4, g5, g6, g7, g8)"
        symbol: 'g'''
        label: Final weight of angles 3 to 8
        adopted: true
        precision:
          rounded_to: "100000"
          note: The paper says that it rounds once more, and keeps one significant digit.
        line: 464
      lowered:
        formula: >-
          haerpfer_lowered_weights([g1, g2, g3, g4, g5, g6, g7, g8], transpose([reduced.l1,
          reduced.l2, reduced.l3, reduced.l4, reduced.l5, reduced.l6, reduced.l7, reduced.l8]))
        symbol: g'
        label: The weights after the paper's rule, with nothing rounded
    second_opinions:
      g1_by_rule:
        of: g1_final
        formula: lowered[1]
        numbers: printed
        within: "5"
        method: The paper's rule on its printed coefficients. The margin is its rounding to tens.
      g2_by_rule:
        of: g2_final
        formula: lowered[2]
        numbers: printed
        within: "5"
        method: The paper's rule on its printed coefficients. The margin is its rounding to tens.
    claims:
      small_coefficients:
        text: >-
          The coefficients of λ₁ and λ₂ in (39) and (40) show by how much the weights of angles 1
          and 2 must be lowered.
        line: 450
        condition: max(abs(reduced.l1)) > 0.000001 and max(abs(reduced.l2)) > 0.000001
        erratum:
          note: >-
            That they are much smaller than the others is true, but their size means nothing. The
            exact coefficients are zero, because the two angles occur only together with the
            coordinates of Q and are eliminated with them. The weights 10 and 30, and the
            corrections + 0,165″ and + 1,499″ that they produce, come from the noise of the
            computation. These two corrections move Q by 15 mm.

  - title: The normal equations
    text: >-
      The columns a and b repeat the coefficients of (39) and (40), and s is their sum, which checks
      the products. The two normal equations are solved for the correlates by Gauss's elimination.
    tables:
      products:
        label: The coefficients of the normal equations, with sum checks
        line: 468
        columns:
          correction: {text: true, label: Correction}
          a: {symbol: a, label: Coefficient in (39)}
          b: {symbol: b, label: Coefficient in (40)}
          s: {formula: a + b, symbol: s, label: Their sum}
          g: {formula: g_final, symbol: g, label: Weight}
          inverse: {formula: 1 / g, symbol: '\frac{1}{g}', label: Reciprocal weight}
          aa: {formula: a * a / g, symbol: '\frac{aa}{g}', label: Weighted square of a}
          ab: {formula: a * b / g, symbol: '\frac{ab}{g}', label: Weighted product of a and b}
          bb: {formula: b * b / g, symbol: '\frac{bb}{g}', label: Weighted square of b}
          a_s: {formula: a * s / g, symbol: '\frac{as}{g}', label: Weighted product of a and s}
          b_s: {formula: b * s / g, symbol: '\frac{bs}{g}', label: Weighted product of b and s}
        rows: |
          λ₁ | − 0·039₁ | − 0·081₆ |  − 0·120₇ |  10 |   19⁻¹ | 0·000153 | +0·000319 | 0·000666 |  0·000472 | +0·000985
          λ₂ | + 0·122₃ |  − 0·085 |  + 0·037₄ |  30 | 0·0333 | 0·000499 | −0·000346 | 0·000241 |  0·000152 | −0·000106
          λ₃ | −540·248 | +205·262 | − 334·986 | 10⁵ |   10⁻⁵ | 2·918679 | −1·108924 | 0·421325 |  1·809755 | −0·687599
          λ₄ | −637·366 | −144·601 | − 781·967 | 10⁵ |   10⁻⁵ | 4·062354 | +0·921638 | 0·209094 |  4·983992 | +1·130732
          λ₅ | +936·247 | −371·704 | + 564·543 | 10⁵ |   10⁻⁵ | 8·765584 | −3·480068 | 1·381639 |  5·285517 | −2·098429
          λ₆ | +956·322 | +236·355 | +1192·677 | 10⁵ |   10⁻⁵ | 9·145518 | +2·260315 | 0·558637 | 11·405833 | +2·818952
          λ₇ | −394·494 | +168·380 | − 226·114 | 10⁵ |   10⁻⁵ | 1·556255 | −0·664249 | 0·283518 |  0·892006 | −0·380731
          λ₈ | −328·682 | − 89·266 | − 417·948 | 10⁵ |   10⁻⁵ | 1·080319 | +0·293401 | 0·079684 |  1·373720 | +0·373085
        footer:
          - formula: sum(above)
            cells: "Sum | − 8·137₈ | + 4·259₄ | − 3·878₄ | | | 27·529361 | −1·777914 | 2·934804 | +25·751447 | +1·156889"
        cells:
          a[1]: {formula: "reduced.l1[1]"}
          a[2]: {formula: "reduced.l2[1]"}
          a[3]: {formula: "reduced.l3[1]"}
          a[4]: {formula: "reduced.l4[1]"}
          a[5]: {formula: "reduced.l5[1]"}
          a[6]: {formula: "reduced.l6[1]"}
          a[7]: {formula: "reduced.l7[1]"}
          a[8]: {formula: "reduced.l8[1]"}
          b[1]: {formula: "reduced.l1[2]"}
          b[2]: {formula: "reduced.l2[2]"}
          b[3]: {formula: "reduced.l3[2]"}
          b[4]: {formula: "reduced.l4[2]"}
          b[5]: {formula: "reduced.l5[2]"}
          b[6]: {formula: "reduced.l6[2]"}
          b[7]: {formula: "reduced.l7[2]"}
          b[8]: {formula: "reduced.l8[2]"}
          g[1]: {formula: g1_final}
          g[2]: {formula: g2_final}
          inverse[1]:
            erratum:
              read: "10⁻¹"
              note: >-
                Probably no error of the author's. The weight beside it is 10, and every product in
                the row is divided by 10.
            doubt: probably a 0 that the OCR read as 9
      normal:
        label: The normal equations and their sum
        line: 481
        columns:
          equation: {text: true, label: Equation}
          k1: {symbol: k_1, label: Coefficient of k₁}
          k2: {symbol: k_2, label: Coefficient of k₂}
          w: {symbol: w, unit: m, label: Absolute term}
        rows: |
          First  | + 27,52936 | − 1,77791 | − 0,03658
          Second |  − 1,77791 | + 2,93480 | + 0,00418
        footer:
          - {formula: sum(above), cells: "Sum | + 25,75145 | + 1,15689 | − 0,03220"}
        cells:
          k1[1]: {formula: "products.aa[9]"}
          k2[1]: {formula: "products.ab[9]"}
          w[1]: {formula: "reduced.w[1]"}
          k1[2]: {formula: "products.ab[9]"}
          k2[2]: {formula: "products.bb[9]"}
          w[2]:
            formula: "reduced.w[2]"
            erratum:
              read: "+ 0,00438"
              note: >-
                Equation (40) has + 0,00438. The sum − 0,03220 and the reduced term + 0,00202 both
                need it.
    values:
      bb_reduced:
        printed: "+ 2,81998"
        formula: "normal.k2[2] - normal.k2[1]^2 / normal.k1[1]"
        symbol: '[bb \cdot 1]'
        label: Coefficient of the reduced normal equation
        line: 485
      w_reduced:
        printed: "+ 0,00202"
        formula: "normal.w[2] - normal.k2[1] * normal.w[1] / normal.k1[1]"
        symbol: '[w \cdot 1]'
        label: Absolute term of the reduced normal equation
        unit: m
        line: 485
      k1:
        printed: "+ 0,0012825"
        formula: "-(normal.w[1] + normal.k2[1] * k2) / normal.k1[1]"
        symbol: 'k_1'
        label: First correlate
        line: 489
      k2:
        printed: "− 0,0007163"
        formula: "-w_reduced / bb_reduced"
        symbol: 'k_2'
        label: Second correlate
        line: 489

  - title: The corrections
    text: >-
      The correlates give the corrections to the angles, and a) to d) turn these into corrections to
      the coordinates. Two checks follow. Both take the condition equations for granted, so neither
      can find a wrong misclosure or a missing condition.
    tables:
      corrections:
        label: The corrections to the angles
        note: The first two rows are rounding noise. In exact arithmetic angles 1 and 2 get no correction.
        line: 497
        columns:
          correction: {text: true, label: Correction}
          ak: {formula: "products.a[row] * k1", symbol: a k_1, label: Share of the first condition}
          bk: {formula: "products.b[row] * k2", symbol: b k_2, label: Share of the second condition}
          arc:
            formula: "(ak + bk) / products.g[row] * 10^9"
            symbol: '\hat{\lambda}'
            label: Correction in units of 10⁻⁹ radian
          seconds: {formula: arc / 10^9, unit: arcsec, symbol: '\lambda', label: Correction in seconds}
          square:
            formula: "(arc / 10^9)^2 * products.g[row] * 10^10"
            symbol: '\lambda \lambda g'
            label: Weighted square in units of 10⁻¹⁰
        rows: |
          λ₁ | −0,000050 |  +0,000058 |   + 800 | + 0,165 |      0
          λ₂ | +0,000157 |  +0,000061 |  + 7270 | + 1,499 |     16
          λ₃ | −0,692868 | − 0,147033 |  − 8399 | − 1,732 |  70543
          λ₄ | −0,817422 |  +0,103580 |  − 7138 | − 1,472 |  50951
          λ₅ | +1,200737 |  +0,266258 | + 14670 | + 3,026 | 215209
          λ₆ | +1,226483 | − 0,169305 | + 10572 | + 2,181 | 111767
          λ₇ | −0,505939 | − 0,120613 |  − 6266 | − 1,292 |  39263
          λ₈ | −0,421535 |  +0,063943 |  − 3576 | − 0,738 |  12788
        footer:
          - {formula: sum(above), cells: "Sum | | | | | 500537"}
        cells:
          arc[2]:
            precision:
              rounded_to: "10"
              note: The quotient of 0,000218 and 30 has three significant digits; the 0 fills the column.
    values:
      sum_squares:
        printed: "500537 × 10⁻¹⁰"
        formula: "corrections.square[9] / 10^10"
        symbol: '[\lambda \lambda g]'
        label: Weighted sum of squares
        line: 511
      sum_check:
        printed: "500513 × 10⁻¹⁰"
        formula: "-(reduced.w[1] * k1 + reduced.w[2] * k2)"
        symbol: '-[wk]'
        label: The same from the correlates
        line: 515
      sum_under_root:
        printed: "50054 × 10⁻¹⁰"
        formula: sum_squares
        symbol: '[\lambda \lambda g]'
        label: Weighted sum of squares, as put under the root
        line: 519
        erratum:
          read: "500537 × 10⁻¹⁰"
          note: >-
            The sum was given as 500537 × 10⁻¹⁰ just before, and the result ± 0,005 needs that size.
            The author may have written 50054 × 10⁻⁹.
      redundancy:
        printed: "2"
        formula: sigma - 4
        symbol: 'r'
        label: Number of conditions, as put under the root
        line: 519
      mu:
        printed: "± 0,005"
        formula: sqrt(sum_under_root / redundancy)
        symbol: '\mu'
        label: Mean error of unit weight
        line: 519
      xi1:
        printed: "+ 0,0709"
        formula: "(solved.l1[3] * corrections.arc[1] + solved.l2[3] * corrections.arc[2] + solved.l3[3] * corrections.arc[3] + solved.l4[3] * corrections.arc[4] + solved.l7[3] * corrections.arc[7] + solved.l8[3] * corrections.arc[8]) / 10^9 + solved.w[3]"
        symbol: '\xi_1'
        label: Correction to the x of P
        unit: m
        ref: c)
        line: 523
      eta1:
        printed: "− 0,2777"
        formula: "(solved.l1[4] * corrections.arc[1] + solved.l2[4] * corrections.arc[2] + solved.l3[4] * corrections.arc[3] + solved.l4[4] * corrections.arc[4] + solved.l7[4] * corrections.arc[7] + solved.l8[4] * corrections.arc[8]) / 10^9 + solved.w[4]"
        symbol: '\eta_1'
        label: Correction to the y of P
        unit: m
        ref: d)
        line: 523
      xi2:
        printed: "− 0,2137"
        formula: "(solved.l1[1] * corrections.arc[1] + solved.l2[1] * corrections.arc[2] + solved.l3[1] * corrections.arc[3] + solved.l4[1] * corrections.arc[4] + solved.l7[1] * corrections.arc[7] + solved.l8[1] * corrections.arc[8]) / 10^9 + solved.w[1]"
        symbol: '\xi_2'
        label: Correction to the x of Q
        unit: m
        ref: a)
        line: 523
      eta2:
        printed: "+ 0,0560"
        formula: "(solved.l1[2] * corrections.arc[1] + solved.l2[2] * corrections.arc[2] + solved.l3[2] * corrections.arc[3] + solved.l4[2] * corrections.arc[4] + solved.l7[2] * corrections.arc[7] + solved.l8[2] * corrections.arc[8]) / 10^9 + solved.w[2]"
        symbol: '\eta_2'
        label: Correction to the y of Q
        unit: m
        ref: b)
        line: 523
      sum_of_coordinates:
        formula: "left.xi1[7] * xi1 + left.eta1[7] * eta1 + left.xi2[7] * xi2 + left.eta2[7] * eta2"
        unit: m
        symbol: 'S_\xi'
        label: Terms of (38) with the coordinates
      sum_of_angles:
        formula: "(left.l1[7] * corrections.arc[1] + left.l2[7] * corrections.arc[2] + left.l3[7] * corrections.arc[3] + right.l4[7] * corrections.arc[4] + right.l5[7] * corrections.arc[5] + right.l6[7] * corrections.arc[6] + right.l7[7] * corrections.arc[7] + right.l8[7] * corrections.arc[8]) / 10^9"
        unit: m
        symbol: 'S_\lambda'
        label: Terms of (38) with the angles
      sum_equation:
        printed: "− 0,1518"
        formula: sum_of_coordinates + sum_of_angles
        symbol: 'S'
        label: All corrections put into the sum equation
        unit: m
        ref: (38)
        line: 527
      sum_absolute:
        printed: "+ 0,1513"
        formula: "right.w[7]"
        symbol: '[w]'
        label: Absolute term of the sum equation
        unit: m
        ref: (38)
        line: 531
    claims:
      squares_agree:
        text: The sum of squares agrees well with its check from the correlates.
        note: Taken to mean within one part in a thousand.
        line: 517
        condition: abs(sum_squares - sum_check) < sum_squares / 1000
      sum_equation_closes:
        text: The corrections satisfy the sum equation (38) closely enough.
        note: Taken to mean within a millimetre.
        line: 533
        condition: abs(sum_equation + sum_absolute) < 0.001

  - title: The results and the final check
    text: >-
      The corrections are applied, and the six conditions are evaluated once more with the adjusted
      numbers. They close, but they are only the conditions that the adjustment was made to satisfy.
      The second opinions make the check that the paper omits: they take each angle from the printed
      coordinates.
    values:
      x_p:
        printed: "+ 459,343"
        formula: xp0 + xi1
        symbol: '\Delta x_P'
        label: Adjusted x of P
        unit: m
        line: 537
      y_p:
        printed: "− 322,766"
        formula: yp0 + eta1
        symbol: '\Delta y_P'
        label: Adjusted y of P
        unit: m
        line: 537
      x_q:
        printed: "+ 400,313"
        formula: xq0 + xi2
        symbol: '\Delta x_Q'
        label: Adjusted x of Q
        unit: m
        line: 537
      y_q:
        printed: "− 892,044"
        formula: yq0 + eta2
        symbol: '\Delta y_Q'
        label: Adjusted y of Q
        unit: m
        line: 537
      adjusted_1:
        printed: "119° 11′ 29.17″"
        formula: "a1 + corrections.seconds[1]"
        symbol: '\angle 1'''
        label: Adjusted angle 1
        line: 541
      adjusted_2:
        printed: "30 04 09.50"
        formula: "a2 + corrections.seconds[2]"
        symbol: '\angle 2'''
        label: Adjusted angle 2
        unit: dms
        line: 541
      adjusted_3:
        printed: "84 43 02.77"
        formula: "a3 + corrections.seconds[3]"
        symbol: '\angle 3'''
        label: Adjusted angle 3
        unit: dms
        line: 541
      adjusted_4:
        printed: "61 41 55.53"
        formula: "a4 + corrections.seconds[4]"
        symbol: '\angle 4'''
        label: Adjusted angle 4
        unit: dms
        line: 541
      adjusted_5:
        printed: "70° 14′ 00.03″"
        formula: "a5 + corrections.seconds[5]"
        symbol: '\angle 5'''
        label: Adjusted angle 5
        line: 541
      adjusted_6:
        printed: "74 14 09.18"
        formula: "a6 + corrections.seconds[6]"
        symbol: '\angle 6'''
        label: Adjusted angle 6
        unit: dms
        line: 541
      adjusted_7:
        printed: "52 32 14.71"
        formula: "a7 + corrections.seconds[7]"
        symbol: '\angle 7'''
        label: Adjusted angle 7
        unit: dms
        line: 541
      adjusted_8:
        printed: "89 09 28.76"
        formula: "a8 + corrections.seconds[8]"
        symbol: '\angle 8'''
        label: Adjusted angle 8
        unit: dms
        line: 541
      f1:
        printed: "+ 0,0008"
        formula: "-sin(adjusted_1 + adjusted_2) * sin(adjusted_4) / (sin(adjusted_1) * sin(adjusted_3)) * (x_q * cos(adjusted_2 + adjusted_3) + y_q * sin(adjusted_2 + adjusted_3)) - sin(adjusted_3 + adjusted_4) / sin(adjusted_3) * (x_p - b1)"
        symbol: 'f_1'
        label: Closing error of ABQP in x
        unit: m
        ref: (28)
        precision: *seven
        line: 545
        note: >-
          The printed angles and coordinates give − 0,0007, so the sign may be wrong. But f₂, f₄ and
          f₅ differ from their own recomputation by 0.9 to 1.4 mm as well, and no change of sign
          mends those. Nothing later uses the number, so the text cannot decide.
      f2:
        printed: "− 0,0014"
        formula: sin(adjusted_1 + adjusted_2) * sin(adjusted_4) / (sin(adjusted_1) * sin(adjusted_3)) * (x_q * sin(adjusted_2 + adjusted_3) - y_q * cos(adjusted_2 + adjusted_3)) - sin(adjusted_3 + adjusted_4) / sin(adjusted_3) * (y_p - b2)
        symbol: 'f_2'
        label: Closing error of ABQP in y
        unit: m
        ref: (29)
        precision: *seven
        line: 545
        erratum:
          read: "− 0,0002"
          note: >-
            The printed angles and coordinates give − 0,0002, which is 1.2 mm away. The paper names
            no table for this step, and f₁ and f₅ are as far from theirs, so it need not be a slip.
            Nothing is computed from this number.
      f3:
        printed: "− 0,0050"
        formula: "-sin(adjusted_1 + adjusted_2) * sin(adjusted_6) / (sin(adjusted_1) * sin(adjusted_5)) * (x_q * cos(adjusted_2 + adjusted_5) + y_q * sin(adjusted_2 + adjusted_5)) - sin(adjusted_5 + adjusted_6) / sin(adjusted_5) * (x_p - c1)"
        symbol: 'f_3'
        label: Closing error of ACQP in x
        unit: m
        ref: (28)
        precision: *seven
        line: 545
      f4:
        printed: "− 0,0025"
        formula: sin(adjusted_1 + adjusted_2) * sin(adjusted_6) / (sin(adjusted_1) * sin(adjusted_5)) * (x_q * sin(adjusted_2 + adjusted_5) - y_q * cos(adjusted_2 + adjusted_5)) - sin(adjusted_5 + adjusted_6) / sin(adjusted_5) * (y_p - c2)
        symbol: 'f_4'
        label: Closing error of ACQP in y
        unit: m
        ref: (29)
        precision: *seven
        line: 545
      f5:
        printed: "− 0,0003"
        formula: "-sin(adjusted_1 + adjusted_2) * sin(adjusted_8) / (sin(adjusted_1) * sin(adjusted_7)) * (x_q * cos(adjusted_2 + adjusted_7) + y_q * sin(adjusted_2 + adjusted_7)) - sin(adjusted_7 + adjusted_8) / sin(adjusted_7) * (x_p - d1)"
        symbol: 'f_5'
        label: Closing error of ADQP in x
        unit: m
        ref: (28)
        precision: *seven
        line: 545
      f6:
        printed: "− 0,0002"
        formula: sin(adjusted_1 + adjusted_2) * sin(adjusted_8) / (sin(adjusted_1) * sin(adjusted_7)) * (x_q * sin(adjusted_2 + adjusted_7) - y_q * cos(adjusted_2 + adjusted_7)) - sin(adjusted_7 + adjusted_8) / sin(adjusted_7) * (y_p - d2)
        symbol: 'f_6'
        label: Closing error of ADQP in y
        unit: m
        ref: (29)
        precision: *seven
        line: 545
      implied:
        formula: "hansen_angles([[0, 0], [b1, b2], [c1, c2], [d1, d2]], [x_p, y_p, x_q, y_q])"
        symbol: '\alpha'
        label: The eight angles that the adjusted coordinates imply
    second_opinions:
      implied_1:
        of: adjusted_1
        formula: "implied[1]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: >-
            The printed points make this angle 61″ smaller. Rounding them to the millimetre accounts
            for less than 1″; the rest is due to the two missing conditions.
      implied_2:
        of: adjusted_2
        formula: "implied[2]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 69″ larger.
      implied_3:
        of: adjusted_3
        formula: "implied[3]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 70″ smaller.
      implied_4:
        of: adjusted_4
        formula: "implied[4]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 75″ larger.
      implied_5:
        of: adjusted_5
        formula: "implied[5]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 70″ smaller.
      implied_6:
        of: adjusted_6
        formula: "implied[6]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 88″ larger.
      implied_7:
        of: adjusted_7
        formula: "implied[7]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 70″ smaller.
      implied_8:
        of: adjusted_8
        formula: "implied[8]"
        numbers: printed
        method: The angle between the printed coordinates of its three points.
        within: "1″"
        erratum:
          same_as: complete
          note: The printed points make this angle 106″ larger.
    claims:
      closing_errors_prove_it:
        text: >-
          Working (28) and (29) again with the adjusted numbers checks the whole computation, and
          leaves only slight closing errors.
        line: 543
        condition: max(abs([f1, f2, f3, f4, f5, f6])) < min(abs([w1, w2, w3, w4, w5, w6]))
        note: >-
          Taken to mean that every closing error is less than the least misclosure. He offers it as
          a check of the computation, not as a proof of the method. It cannot show that the triangle
          APQ, which his conditions leave out, fails to close by 0.24 m.
      closing_errors_are_rounding:
        text: The closing errors are due to rounding alone.
        note: >-
          The condition takes the largest of them, f₃, as printed, since recomputed closing errors
          vanish by construction. It is set against all that the rounding of the coordinates and
          angles can do to it, and 0.5 mm for the logarithms.
        line: 543
        condition: >-
          0.0050 <= 0.0005 * sum(abs([F3_xp, F3_xq, F3_yq])) + 0.005″ * sum(abs([F3_a1, F3_a2,
          F3_a5, F3_a6])) + 0.0005
        erratum:
          same_as: w3
          note: >-
            Rounding accounts for 1.2 mm at most. The largest, f₃ = − 0,0050, is the slip of 4.7 mm
            in the misclosure w₃ coming back with the opposite sign. The check did find an error,
            and the author took it for rounding.

  - title: The rigorous adjustment
    text: >-
      The ten directions are adjusted by least squares with equal weights, which the paper does not
      do. Its eight angles, taken as independent and of equal weight, give the same points within
      2 mm, so the choice of weights does not explain the difference from the paper. A third
      adjustment shows what the method really does: its P is that of a survey in which A was never
      sighted. Its Q is then set off from A with angles 1 and 2 unchecked, and lies 0.24 m from the
      Q that belongs to this P.
    networks:
      rigorous:
        label: The ten directions
        note: >-
          The paper states no precision for its measurements. The 1″ here and below only sets the
          unit of m₀, so a test against it says nothing about the survey.
        points:
          A: &point_a {x: "fixed.x[1]", y: "fixed.y[1]", fixed: true}
          B: &point_b {x: "fixed.x[2]", y: "fixed.y[2]", fixed: true}
          C: &point_c {x: "fixed.x[3]", y: "fixed.y[3]", fixed: true}
          D: &point_d {x: "fixed.x[4]", y: "fixed.y[4]", fixed: true}
          P: &point_p {x: xp0, y: yp0}
          Q: &point_q {x: xq0, y: yq0}
        deviations: {direction: 1″}
        observations:
          - {at: P, to: A, direction: "directions.p[1]"}
          - {at: P, to: B, direction: "directions.p[2]"}
          - {at: P, to: C, direction: "directions.p[3]"}
          - {at: P, to: D, direction: "directions.p[4]"}
          - {at: P, to: Q, direction: "directions.p[5]"}
          - {at: Q, to: P, direction: "directions.q[1]"}
          - {at: Q, to: A, direction: "directions.q[2]"}
          - {at: Q, to: B, direction: "directions.q[3]"}
          - {at: Q, to: C, direction: "directions.q[4]"}
          - {at: Q, to: D, direction: "directions.q[5]"}
      by_angles:
        label: The eight angles, with equal weights
        points: {A: *point_a, B: *point_b, C: *point_c, D: *point_d, P: *point_p, Q: *point_q}
        deviations: {angle: 1″}
        observations:
          - {at: P, from: A, to: Q, angle: a1}
          - {at: Q, from: P, to: A, angle: a2}
          - &angle_3 {at: P, from: B, to: Q, angle: a3}
          - &angle_4 {at: Q, from: P, to: B, angle: a4}
          - &angle_5 {at: P, from: C, to: Q, angle: a5}
          - &angle_6 {at: Q, from: P, to: C, angle: a6}
          - &angle_7 {at: P, from: D, to: Q, angle: a7}
          - &angle_8 {at: Q, from: P, to: D, angle: a8}
      without_a:
        label: Angles 3 to 8 only, without the point A
        points: {B: *point_b, C: *point_c, D: *point_d, P: *point_p, Q: *point_q}
        deviations: {angle: 1″}
        observations: [*angle_3, *angle_4, *angle_5, *angle_6, *angle_7, *angle_8]
    second_opinions:
      x_p_rigorous:
        of: x_p
        formula: rigorous.P.x
        method: Least squares over the ten directions.
        erratum:
          same_as: complete
          note: "With the difference in y, the paper's P lies 0.22 m from the rigorous point."
      y_p_rigorous:
        of: y_p
        formula: rigorous.P.y
        method: Least squares over the ten directions.
        erratum:
          same_as: complete
          note: >-
            The method makes no use of the sights to A in fixing P. The slips in the arithmetic
            account for only 0.01 m of the difference.
      x_q_rigorous:
        of: x_q
        formula: rigorous.Q.x
        method: Least squares over the ten directions.
        erratum:
          same_as: complete
          note: >-
            His Q lies 0.26 m from the rigorous point, as the method sets it off from A with angles
            1 and 2 unchecked. In x that is more than five times the standard deviation.
      y_q_rigorous:
        of: y_q
        formula: rigorous.Q.y
        method: Least squares over the ten directions.
        erratum:
          same_as: complete
          note: "With the difference in x, the paper's Q lies 0.26 m from the rigorous point."
      mu_rigorous:
        of: mu
        formula: by_angles.m0 * 1″ * sqrt(g_final)
        method: Least squares over the eight angles, each with the weight 100 000.
        erratum:
          same_as: complete
          note: >-
            The paper's figure means 3.3″ for an angle, and the rigorous one 6.6″. The two missing
            conditions hold most of the disagreement between the measurements.
      x_p_without_a:
        of: x_p
        formula: without_a.P.x
        method: Least squares over angles 3 to 8, as if A had not been sighted.
        within: "0,02"
        note: The margin allows for the slips in the misclosures. The recomputed value agrees within 0.1 mm.
      y_p_without_a:
        of: y_p
        formula: without_a.P.y
        method: Least squares over angles 3 to 8, as if A had not been sighted.
        within: "0,02"
        note: The margin allows for the slips in the misclosures. The recomputed value agrees within 0.1 mm.
    figures:
      network:
        label: The network of the example, with the standard error ellipses of the rigorous adjustment.
        ref: Fig. 2
        line: 279
        network: rigorous
        scale: "1:10000"
      points_against_ellipses:
        label: The paper's points against the standard error ellipses of the rigorous adjustment.
        network: rigorous
        magnification: 1
        points:
          P_printed: {x: x_p, y: y_p, as_printed: true, mark: cross, label: "", legend: As printed}
          Q_printed: {x: x_q, y: y_q, as_printed: true, mark: cross, label: ""}
          P_without: {x: without_a.P.x, y: without_a.P.y, mark: square, label: "", legend: Adjusted without $A$}
          Q_without: {x: without_a.Q.x, y: without_a.Q.y, mark: square, label: ""}
        panels:
          - title: Point $P$
            window: {centre: P P_printed, width: 0.5}
            lines:
              - through: P P_printed
                style: dashed
                value: hypot(point.P.x - point.P_printed.x, point.P.y - point.P_printed.y)
                unit: m
                places: 2
          - title: Point $Q$
            window: {centre: Q Q_printed, width: 0.5}
            lines:
              - through: Q Q_printed
                style: dashed
                value: hypot(point.Q.x - point.Q_printed.x, point.Q.y - point.Q_printed.y)
                unit: m
                places: 2
