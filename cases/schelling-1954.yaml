format: 1
source:
  title: Die Richtungsübertragung in Streckenketten
  short_title: Richtungsübertragung in Streckenketten
  authors: [Günther Schelling]
  year: 1954
  journal: Österreichische Zeitschrift für Vermessungswesen
  volume: 42
  number: 5
  pages: 129–143
  language: de
summary: >-
  Schelling asks how well a chain of triangles carries a direction when only its sides are measured.
  He finds the weights of the angles in single figures, before and after adjustment, and then the
  errors of direction and of lateral position at the end of five kinds of chain. His laws of growth
  stand, as does his choice of the double chain of equilateral triangles, and the slips in his
  tables touch neither. His general formulas for the double figure, and Table 4 with them, fit the
  geometry only at 45° and 60°. One slip in a derivative would explain all of that. The figures are
  missing from the witness, so every shape here is inferred from the text and the tables.
witness:
  kind: ocr
  note: >-
    Model-transcribed from the OCR text of the journal's digital edition, which lacks the plate
    with Figures 1 to 9.
notation: {decimal: ","}
coverage:
  out_of_scope:
    - lines: [148, 156, 160, 202, 204, 206, 208, 228, 261, 277]
      numbers: [45°, 60°]
      count: 24
      reason: The opening angle names the figure under discussion; nothing computes it.
    - lines: [286-290, 363-367]
      numbers: [45°, 60°, 45⁰, 60⁰]
      count: 3
      reason: The opening angle is part of a chain's name, and stands in that text cell.
    - lines: [178, 179, 181]
      numbers: ["4"]
      count: 1
      reason: A constant of the row's formula, which is checked as an equation.
    - lines: [88, 322, 373, 377]
      count: 12
      reason: The range of n, the derivative of a side by itself, and the degree of a polynomial.
    - lines: [206, 214, 332]
      numbers: ["1", "2", "3"]
      count: 4
      reason: Numbers of sections and of items in a list.
    - lines: 434-442
      reason: The beginning of the next article, by Ledersteger.

sections:
  - title: An angle from three sides
    text: >-
      Each angle is taken from the sides of its own triangle by the cosine rule. All sides have
      weight 1, and the longest side l of a figure is the unit of length. The reciprocal weight of an
      angle before adjustment is [ff], the sum of its squared derivatives by the sides. After
      adjustment it is the cofactor 1/P. Below, p, r and s stand for the radii r(i−1) and r(i) and
      the outer side s(i) of one triangle, and J for its area.
    values:
      l: {formula: 1, symbol: l, label: "Longest side of a figure, the unit of length"}
    equations:
      cosine_rule_alpha:
        label: The angle α from the sides
        ref: (1a)
        symbol: '\alpha_i'
        line: 69
        printed: acos((p^2 + r^2 - s^2) / (2 * p * r))
        where:
          h: (p + r + s) / 2
        reference: 2 * atan(sqrt((h - p) * (h - r) / (h * (h - s))))
        method: The half-angle formula.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      cosine_rule_beta:
        label: The angle β from the sides
        ref: (1b)
        symbol: '\beta_i'
        line: 73
        printed: acos((r^2 + s^2 - p^2) / (2 * r * s))
        where:
          h: (p + r + s) / 2
        reference: 2 * atan(sqrt((h - r) * (h - s) / (h * (h - p))))
        method: The half-angle formula.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      cosine_rule_gamma:
        label: The angle γ from the sides
        ref: (1b)
        symbol: '\gamma_i'
        line: 73
        printed: acos((s^2 + p^2 - r^2) / (2 * s * p))
        where:
          h: (p + r + s) / 2
        reference: 2 * atan(sqrt((h - s) * (h - p) / (h * (h - r))))
        method: The half-angle formula.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      alpha_by_r:
        label: Derivative of α by r
        ref: (2)
        symbol: f_{r,i}
        line: 79
        printed: (p * cos(alpha) - r) / (sign(sin(alpha)) * 2 * J)
        where:
          alpha: acos((p^2 + r^2 - s^2) / (2 * p * r))
          J: p * r * sin(alpha) / 2
        reference: derivative(alpha, r)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      alpha_by_p:
        label: Derivative of α by p
        ref: (2)
        symbol: f_{r,i-1}
        line: 80
        printed: (r * cos(alpha) - p) / (sign(sin(alpha)) * 2 * J)
        where:
          alpha: acos((p^2 + r^2 - s^2) / (2 * p * r))
          J: p * r * sin(alpha) / 2
        reference: derivative(alpha, p)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      alpha_by_s:
        label: Derivative of α by s
        ref: (2)
        symbol: f_{s,i}
        line: 81
        printed: s / (sign(sin(alpha)) * 2 * J)
        where:
          alpha: acos((p^2 + r^2 - s^2) / (2 * p * r))
          J: p * r * sin(alpha) / 2
        reference: derivative(alpha, s)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      beta_by_r:
        label: Derivative of β by r
        ref: (2)
        symbol: f_{r,i}
        line: 79
        printed: (s * cos(beta) - r) / (sign(sin(beta)) * 2 * J)
        where:
          beta: acos((r^2 + s^2 - p^2) / (2 * r * s))
          J: r * s * sin(beta) / 2
        reference: derivative(beta, r)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      beta_by_p:
        label: Derivative of β by p
        ref: (2)
        symbol: f_{r,i-1}
        line: 80
        printed: p / (sign(sin(beta)) * 2 * J)
        where:
          beta: acos((r^2 + s^2 - p^2) / (2 * r * s))
          J: r * s * sin(beta) / 2
        reference: derivative(beta, p)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      beta_by_s:
        label: Derivative of β by s
        ref: (2)
        symbol: f_{s,i}
        line: 81
        printed: (r * cos(beta) - s) / (sign(sin(beta)) * 2 * J)
        where:
          beta: acos((r^2 + s^2 - p^2) / (2 * r * s))
          J: r * s * sin(beta) / 2
        reference: derivative(beta, s)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      gamma_by_r:
        label: Derivative of γ by r
        ref: (2)
        symbol: f_{r,i}
        line: 79
        printed: r / (sign(sin(gamma)) * 2 * J)
        where:
          gamma: acos((s^2 + p^2 - r^2) / (2 * s * p))
          J: s * p * sin(gamma) / 2
        reference: derivative(gamma, r)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      gamma_by_p:
        label: Derivative of γ by p
        ref: (2)
        symbol: f_{r,i-1}
        line: 80
        printed: (s * cos(gamma) - p) / (sign(sin(gamma)) * 2 * J)
        where:
          gamma: acos((s^2 + p^2 - r^2) / (2 * s * p))
          J: s * p * sin(gamma) / 2
        reference: derivative(gamma, p)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
      gamma_by_s:
        label: Derivative of γ by s
        ref: (2)
        symbol: f_{s,i}
        line: 81
        printed: (p * cos(gamma) - s) / (sign(sin(gamma)) * 2 * J)
        where:
          gamma: acos((s^2 + p^2 - r^2) / (2 * s * p))
          J: s * p * sin(gamma) / 2
        reference: derivative(gamma, s)
        method: Numerical differentiation of the cosine rule.
        over: {p: [3, 4], r: [5], s: [4, 7]}
    figures:
      central_system:
        label: A central system, with the sides and angles of one triangle.
        ref: Fig. 1
        inferred: true
        width: 80
        points:
          C: {x: 0, y: 0, label: ""}
          P1: {from: C, distance: 0.95, bearing: -25°, label: ""}
          P2: {from: C, distance: l, bearing: 40°, label: ""}
          P3: {from: C, distance: 0.7, bearing: 110°, label: ""}
          P4: {from: C, distance: 0.8, bearing: 185°, label: ""}
          P5: {from: C, distance: 0.65, bearing: 260°, label: ""}
        lines:
          - P2 P3 P4 P5 P1
          - P3 C P4
          - C P5
          - {through: P1 C, style: thick, label: "r_{i-1}"}
          - {through: C P2, style: thick, label: r_i}
          - {through: P2 P1, style: thick, label: s_i}
        angles:
          - {at: C, from: P1, to: P2, label: α_i}
          - {at: P2, from: C, to: P1, label: β_i}
          - {at: P1, from: P2, to: C, label: γ_i}

  - title: Regular central systems
    text: >-
      The system Zₙ is a regular polygon of n sides, with its centre and all radii. Tables 1 and 2
      give the reciprocal weights of single angles and of sums of two. What the paper calls the gain
      in weight is the share of [ff] that the adjustment removes.
    tables:
      table1:
        label: Reciprocal weights of single angles in regular central systems
        ref: Table 1
        line: 96
        row_wise:
          n: {symbol: n, label: Number of corners, cells: "3 | 4 | 5 | 6"}
          alpha: {symbol: '\alpha', label: Central angle, formula: 2 * pi / n, unit: deg}
          central_before:
            group: Central angle α = 2π/n
            label: Before adjustment
            symbol: l^2 [ff]
            formula: (1 - cos(alpha)) / (1 + cos(alpha)) * 4 * (2 - cos(alpha))
            cells: "30 | 8 | 3,58 | 2"
          central_after:
            group: Central angle α = 2π/n
            label: After adjustment
            symbol: l^2 / P
            formula: >-
              (1 - cos(alpha)) / (1 + cos(alpha)) * 4 / n * ((2 - n) * cos(alpha) + 2 * n - 3)
            cells: "14 | 5 | 2,58 | 1,55"
          central_gain:
            group: Central angle α = 2π/n
            label: Gain in weight
            symbol: g
            unit: "%"
            formula: 1 - central_after / central_before
            cells: "53 | 38 | 28 | 22"
          outer_before:
            group: Outer angle β = γ = (n − 2)π/2n
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 1 / (1 + cos(alpha)) * (2 * cos(alpha)^2 - cos(alpha) + 3)
            cells: "8 | 3 | 2,16 | 2"
          outer_after:
            group: Outer angle β = γ = (n − 2)π/2n
            label: After adjustment
            symbol: l^2 / P
            formula: >-
              1 / (1 + cos(alpha)) * 1 / n * ((n - 1) * 2 * cos(alpha)^2 + (5 - n) * cos(alpha) + 3
              * n - 3)
            cells: "4 | 2,25 | 1,95 | 1,89"
          outer_gain:
            group: Outer angle β = γ = (n − 2)π/2n
            label: Gain in weight
            symbol: g
            unit: "%"
            formula: 1 - outer_after / outer_before
            cells: "50 | 25 | 10 | 5"
        cells:
          central_before[3]:
            erratum: {read: "3,57", note: The printed formula and the pentagon both give 3.570.}
          central_after[3]:
            erratum:
              read: "2,56"
              note: >-
                The printed formula and the pentagon both give 2.565. The gain of 28 % below it fits
                either value.
          outer_before[3]:
            erratum:
              read: "2,20"
              note: >-
                The printed formula and the pentagon both give 2.202. The gain of 10 % below it
                follows from 2,16, so that was the author's own number.
      table2:
        label: Reciprocal weights of sums of two angles in regular central systems
        ref: Table 2
        line: 115
        row_wise:
          n: {symbol: n, label: Number of corners, cells: "3 | 4 | 5 | 6"}
          alpha: {symbol: '\alpha', label: Central angle, formula: 2 * pi / n, unit: deg}
          central_before:
            group: Sum of two central angles δ = 4π/n
            label: Before adjustment
            symbol: l^2 [ff]
            formula: (1 - cos(alpha)) / (1 + cos(alpha)) * 4 * (5 - 3 * cos(alpha))
            cells: "30 | 20 | 8,60 | 4,67"
          central_after:
            group: Sum of two central angles δ = 4π/n
            label: After adjustment
            symbol: l^2 / P
            formula: >-
              (1 - cos(alpha)) / (1 + cos(alpha)) * 4 / n * ((8 - 3 * n) * cos(alpha) + 5 * n - 12)
            cells: "14 | 8 | 4,58 | 2,89"
          central_gain:
            group: Sum of two central angles δ = 4π/n
            label: Gain in weight
            symbol: g
            unit: "%"
            formula: 1 - central_after / central_before
            cells: "53 | 60 | 40 | 38"
          outer_before:
            group: Sum of two outer angles ε = (n − 2)π/n
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 2 / (1 + cos(alpha)) * (4 * cos(alpha)^2 - cos(alpha) + 3)
            cells: "2 | 6 | 4,70 | 4,67"
          outer_after:
            group: Sum of two outer angles ε = (n − 2)π/n
            label: After adjustment
            symbol: l^2 / P
            formula: >-
              1 / (1 + cos(alpha)) * 2 / n * ((4 * n - 4) * cos(alpha)^2 + (10 - n) * cos(alpha) + 3
              * n - 6)
            cells: "2 | 3 | 3,69 | 4,22"
          outer_gain:
            group: Sum of two outer angles ε = (n − 2)π/n
            label: Gain in weight
            symbol: g
            unit: "%"
            formula: 1 - outer_after / outer_before
            cells:
              - {text: ●}
              - "50"
              - "21"
              - "10"
            note: >-
              The witness has a dot and 50 together in the first cell, and nothing in the second.
              The dot is probably a 0, the right value for n = 3.
        cells:
          central_before[1]:
            formula: table1.central_before[1]
            note: >-
              The row's formula gives 78. In a triangle, two central angles make up 360° with the
              third, and the print takes this shorter way, which the text points out. It is no error.
          outer_before[1]:
            formula: 2 * (1 / (sqrt(3) * l))^2 + (2 / (sqrt(3) * l))^2
            note: >-
              The row's formula gives 18. For n = 3 the angle is a corner of the outer triangle, and
              the print has its value from that triangle's three sides. It is no error.
          central_gain[3]:
            erratum:
              read: "47"
              note: >-
                The two numbers above it, 8,60 and 4,58, are right and give 46.7 %.
    values:
      square_first_way:
        printed: "12"
        formula: central_system_cofactors(4).across.before
        symbol: l^2 [ff]_1
        label: Transfer between opposite sides of Z₄ before adjustment, first value
        line: 134
        inferred: true
        erratum:
          read: "14"
          note: >-
            The paper gives two values and does not say how either was found. Through the figure's
            triangles there are two ways from a side to the opposite one, and both give 14. The
            print is what results if the two corners passed, each with 6 in Table 2, are added as
            though they had no side in common. The gain of 83 % shows that the author had 12. He may
            have meant a way that only the lost figure shows.
      square_second_way:
        printed: "14"
        formula: central_system_cofactors(4).across.before
        symbol: l^2 [ff]_2
        label: Transfer between opposite sides of Z₄ before adjustment, second value
        line: 134
        inferred: true
      square_after:
        printed: "2"
        formula: central_system_cofactors(4).across.after
        symbol: l^2 / P
        label: Transfer between opposite sides of Z₄ after adjustment
        line: 134
      square_first_gain:
        printed: "83"
        unit: "%"
        formula: 1 - square_after / square_first_way
        symbol: g_1
        label: Gain in weight of that transfer, first value
        line: 134
      square_second_gain:
        printed: "71 %"
        formula: 1 - square_after / square_second_way
        symbol: g_2
        label: Gain in weight of that transfer, second value
        line: 134
        erratum:
          read: "86 %"
          note: >-
            A fall from 14 to 2 is one of 86 %. The print equals 10/14, as if the fall of 10 from
            the first value, 12, had been used again. It would also be right for an adjusted value
            of 4, which is not printed.
      hexagon_before:
        printed: "22/3"
        formula: central_system_cofactors(6).eta.before
        symbol: 'l^2 [ff]_\eta'
        label: Three central angles of Z₆ before adjustment
        line: 140
      hexagon_after:
        printed: "10/3"
        formula: central_system_cofactors(6).eta.after
        symbol: 'l^2 / P_\eta'
        label: Three central angles of Z₆ after adjustment
        line: 140
      hexagon_gain:
        printed: "55 %"
        formula: 1 - hexagon_after / hexagon_before
        symbol: 'g_\eta'
        label: Gain in weight of three central angles of Z₆
        line: 140
    equations:
      regular_alpha_before:
        label: A central angle before adjustment
        ref: Table 1
        symbol: l^2 [ff]
        line: 99
        printed: (1 - cos(alpha)) / (1 + cos(alpha)) * 4 * (2 - cos(alpha))
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).alpha.before
        method: The cosine rule in the triangles of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_alpha_after:
        label: A central angle after adjustment
        ref: Table 1
        symbol: l^2 / P
        line: 100
        printed: (1 - cos(alpha)) / (1 + cos(alpha)) * 4 / n * ((2 - n) * cos(alpha) + 2 * n - 3)
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).alpha.after
        method: Least squares over the sides and radii of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_beta_before:
        label: An outer angle before adjustment
        ref: Table 1
        symbol: l^2 [ff]
        line: 103
        printed: 1 / (1 + cos(alpha)) * (2 * cos(alpha)^2 - cos(alpha) + 3)
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).beta.before
        method: The cosine rule in the triangles of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_beta_after:
        label: An outer angle after adjustment
        ref: Table 1
        symbol: l^2 / P
        line: 104
        printed: >-
          1 / (1 + cos(alpha)) * 1 / n * ((n - 1) * 2 * cos(alpha)^2 + (5 - n) * cos(alpha) + 3 * n
          - 3)
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).beta.after
        method: Least squares over the sides and radii of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_delta_before:
        label: Two central angles before adjustment
        ref: Table 2
        symbol: l^2 [ff]
        line: 118
        printed: (1 - cos(alpha)) / (1 + cos(alpha)) * 4 * (5 - 3 * cos(alpha))
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).delta.before
        method: The cosine rule in the triangles of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_delta_after:
        label: Two central angles after adjustment
        ref: Table 2
        symbol: l^2 / P
        line: 119
        printed: >-
          (1 - cos(alpha)) / (1 + cos(alpha)) * 4 / n * ((8 - 3 * n) * cos(alpha) + 5 * n - 12)
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).delta.after
        method: Least squares over the sides and radii of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_epsilon_before:
        label: Two outer angles before adjustment
        ref: Table 2
        symbol: l^2 [ff]
        line: 122
        printed: 2 / (1 + cos(alpha)) * (4 * cos(alpha)^2 - cos(alpha) + 3)
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).epsilon.before
        method: The cosine rule in the triangles of the polygon.
        over: {n: [3, 4, 5, 6]}
      regular_epsilon_after:
        label: Two outer angles after adjustment
        ref: Table 2
        symbol: l^2 / P
        line: 123
        printed: >-
          1 / (1 + cos(alpha)) * 2 / n * ((4 * n - 4) * cos(alpha)^2 + (10 - n) * cos(alpha) + 3 * n
          - 6)
        where:
          alpha: 2 * pi / n
        reference: central_system_cofactors(n).epsilon.after
        method: Least squares over the sides and radii of the polygon.
        over: {n: [3, 4, 5, 6]}
    second_opinions:
      pentagon_outer_angle:
        of: table1.outer_after[3]
        formula: central_system_cofactors(5).beta.after
        method: Least squares over the ten sides of the pentagon and its radii.
      pentagon_by_condition:
        of: table1.outer_after[3]
        formula: >-
          irregular_system_cofactors([1, 1, 1, 1, 1] / (2 * sin(36°)), [1, 1, 1, 1, 1], beta=[1, 0,
          0, 0, 0]).after
        method: The derivatives (2) and the one condition, as for a central system of any shape.
      pentagon_two_central_angles:
        of: table2.central_after[3]
        formula: central_system_cofactors(5).delta.after
        method: Least squares over the ten sides of the pentagon and its radii.
    claims:
      more_corners_better_angles:
        text: >-
          From the triangle to the hexagon every single angle gains weight, both before and after
          adjustment.
        line: 90
        condition: >-
          all(table1.central_before[2:4] < table1.central_before[1:3])
          and all(table1.central_after[2:4] < table1.central_after[1:3])
          and all(table1.outer_before[2:4] < table1.outer_before[1:3])
          and all(table1.outer_after[2:4] < table1.outer_after[1:3])
      complementary_angles:
        text: >-
          After adjustment, a sum of central angles has the same weight as the rest of the full
          turn.
        line: 109
        note: Tried on two angles against three in Z₅, and on one against two in Z₃.
        condition: >-
          abs(central_system_cofactors(5).delta.after - central_system_cofactors(5).eta.after) < 1e-6
          and abs(table1.central_after[1] - table2.central_after[1]) < 1e-6
      sums_of_angles:
        text: >-
          With more corners, the adjusted sum of two central angles gains weight, and that of two
          outer angles loses it.
        line: 128
        condition: >-
          all(table2.central_after[2:4] < table2.central_after[1:3])
          and all(table2.outer_after[2:4] > table2.outer_after[1:3])
    figures:
      regular_systems:
        label: The regular central systems of Tables 1 and 2, each with outer sides of length l.
        ref: Fig. 2
        inferred: true
        note: The text does not cite Figure 2; its place in the sequence suggests this subject.
        columns: 4
        same_scale: true
        panels:
          - title: $Z_3$
            where: {r: l / (2 * sin(180° / 3))}
            points:
              C: {x: 0, y: 0, label: ""}
              P1: {from: C, distance: r, bearing: 330°, label: ""}
              P2: {from: C, distance: r, bearing: 90°, label: ""}
              P3: {from: C, distance: r, bearing: 210°, label: ""}
            lines: [P1 P2 P3 P1, C P1, C P2, C P3]
          - title: $Z_4$
            where: {r: l / (2 * sin(180° / 4))}
            points:
              C: {x: 0, y: 0, label: ""}
              P1: {from: C, distance: r, bearing: 315°, label: ""}
              P2: {from: C, distance: r, bearing: 45°, label: ""}
              P3: {from: C, distance: r, bearing: 135°, label: ""}
              P4: {from: C, distance: r, bearing: 225°, label: ""}
            lines: [P1 P2 P3 P4 P1, C P1, C P2, C P3, C P4]
          - title: $Z_5$
            where: {r: l / (2 * sin(180° / 5))}
            points:
              C: {x: 0, y: 0, label: ""}
              P1: {from: C, distance: r, bearing: 306°, label: ""}
              P2: {from: C, distance: r, bearing: 18°, label: ""}
              P3: {from: C, distance: r, bearing: 90°, label: ""}
              P4: {from: C, distance: r, bearing: 162°, label: ""}
              P5: {from: C, distance: r, bearing: 234°, label: ""}
            lines: [P1 P2 P3 P4 P5 P1, C P1, C P2, C P3, C P4, C P5]
          - title: $Z_6$
            where: {r: l / (2 * sin(180° / 6))}
            points:
              C: {x: 0, y: 0, label: ""}
              P1: {from: C, distance: r, bearing: 300°, label: ""}
              P2: {from: C, distance: r, bearing: 0°, label: ""}
              P3: {from: C, distance: r, bearing: 60°, label: ""}
              P4: {from: C, distance: r, bearing: 120°, label: ""}
              P5: {from: C, distance: r, bearing: 180°, label: ""}
              P6: {from: C, distance: r, bearing: 240°, label: ""}
            lines: [P1 P2 P3 P4 P5 P6 P1, C P1, C P2, C P3, C P4, C P5, C P6]

  - title: The rhombus with both diagonals
    text: >-
      The longer diagonal is l. The angle α lies between it and a side, and β is its complement; γ
      and δ are the obtuse and the acute corner, and ε lies between the diagonals. This reading of the
      lost figure reproduces all ten formulas of Table 3.
    tables:
      table3:
        label: Reciprocal weights of the angles in a rhombus
        ref: Table 3
        line: 172
        row_wise:
          alpha: {symbol: '\alpha', label: Opening angle, cells: "15° | 30° | 45°"}
          alpha_before:
            group: Angle α
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 1 / sin(alpha)^2 * (4 * cos(alpha)^4 - 3 * cos(alpha)^2 + 2)
            cells: "40 | 8 | 3"
          alpha_after:
            group: Angle α
            label: After adjustment
            symbol: l^2 / P
            formula: 1 / sin(alpha)^2 * (2 * cos(alpha)^4 - 3 * cos(alpha)^2 + 2)
            cells: "14 | 3,5 | 2"
          beta_before:
            group: Angle β
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 1 / sin(alpha)^2 * (4 * sin(alpha)^4 - 3 * sin(alpha)^2 + 2)
            cells: "27 | 6 | 3"
          beta_after:
            group: Angle β
            label: After adjustment
            symbol: l^2 / P
            formula: 1 / sin(alpha)^2 * (2 * sin(alpha)^4 - 3 * sin(alpha)^2 + 2)
            cells: "27 | 5,5 | 2"
          gamma_before:
            group: Angle γ
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 4 * cot(alpha)^2 * (2 * cos(alpha)^2 + 1)
            cells: "160 | 30 | 8"
          gamma_after:
            group: Angle γ
            label: After adjustment
            symbol: l^2 / P
            formula: 4 * cot(alpha)^2
            cells: "56 | 12 | 4"
          delta_before:
            group: Angle δ
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 4 * (2 * sin(alpha)^2 + 1)
            cells: "4,5 | 6 | 8"
          delta_after:
            group: Angle δ
            label: After adjustment
            symbol: l^2 / P
            formula: 4
            cells: "4 | 4 | 4"
          epsilon_before:
            group: Angle ε
            label: Before adjustment
            symbol: l^2 [ff]
            formula: 3 * (1 + cot(alpha)^2)
            cells: "45 | 12 | 6"
          epsilon_after:
            group: Angle ε
            label: After adjustment
            symbol: l^2 / P
            formula: 1 + cot(alpha)^2
            cells: "15 | 4 | 2"
    equations:
      rhombus_alpha_before:
        label: The angle α of the rhombus before adjustment
        ref: Table 3
        symbol: l^2 [ff]
        line: 174
        inferred: true
        printed: 1 / sin(alpha)^2 * (4 * cos(alpha)^4 - 3 * cos(alpha)^2 + 2)
        reference: rhombus_cofactors(alpha).alpha.before
        method: The cosine rule in the triangles of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_alpha_after:
        label: The angle α of the rhombus after adjustment
        ref: Table 3
        symbol: l^2 / P
        line: 175
        inferred: true
        printed: 1 / sin(alpha)^2 * (2 * cos(alpha)^4 - 3 * cos(alpha)^2 + 2)
        reference: rhombus_cofactors(alpha).alpha.after
        method: Least squares over the six sides of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_beta_before:
        label: The angle β of the rhombus before adjustment
        ref: Table 3
        symbol: l^2 [ff]
        line: 176
        inferred: true
        printed: 1 / sin(alpha)^2 * (4 * sin(alpha)^4 - 3 * sin(alpha)^2 + 2)
        reference: rhombus_cofactors(alpha).beta.before
        method: The cosine rule in the triangles of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_beta_after:
        label: The angle β of the rhombus after adjustment
        ref: Table 3
        symbol: l^2 / P
        line: 177
        inferred: true
        printed: 1 / sin(alpha)^2 * (2 * sin(alpha)^4 - 3 * sin(alpha)^2 + 2)
        reference: rhombus_cofactors(alpha).beta.after
        method: Least squares over the six sides of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_gamma_before:
        label: The angle γ of the rhombus before adjustment
        ref: Table 3
        symbol: l^2 [ff]
        line: 178
        inferred: true
        printed: 4 * cot(alpha)^2 * (2 * cos(alpha)^2 + 1)
        reference: rhombus_cofactors(alpha).gamma.before
        method: The cosine rule in the triangles of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_gamma_after:
        label: The angle γ of the rhombus after adjustment
        ref: Table 3
        symbol: l^2 / P
        line: 179
        inferred: true
        printed: 4 * cot(alpha)^2
        reference: rhombus_cofactors(alpha).gamma.after
        method: Least squares over the six sides of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_delta_before:
        label: The angle δ of the rhombus before adjustment
        ref: Table 3
        symbol: l^2 [ff]
        line: 180
        inferred: true
        printed: 4 * (2 * sin(alpha)^2 + 1)
        reference: rhombus_cofactors(alpha).delta.before
        method: The cosine rule in the triangles of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_delta_after:
        label: The angle δ of the rhombus after adjustment
        ref: Table 3
        symbol: l^2 / P
        line: 181
        inferred: true
        printed: 4
        reference: rhombus_cofactors(alpha).delta.after
        method: Least squares over the six sides of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_epsilon_before:
        label: The angle ε of the rhombus before adjustment
        ref: Table 3
        symbol: l^2 [ff]
        line: 182
        inferred: true
        printed: 3 * (1 + cot(alpha)^2)
        reference: rhombus_cofactors(alpha).epsilon.before
        method: The cosine rule in the triangles of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_epsilon_after:
        label: The angle ε of the rhombus after adjustment
        ref: Table 3
        symbol: l^2 / P
        line: 183
        inferred: true
        printed: 1 + cot(alpha)^2
        reference: rhombus_cofactors(alpha).epsilon.after
        method: Least squares over the six sides of the rhombus.
        over: {alpha: [5°, 15°, 30°, 45°]}
      rhombus_complement:
        label: Exchange of α and β with the complementary opening angle
        symbol: 'l^2 / P(\beta)'
        line: 150
        inferred: true
        printed: cot(alpha)^2 / sin(other)^2 * (2 * cos(other)^4 - 3 * cos(other)^2 + 2)
        reference: rhombus_cofactors(alpha).beta.after
        method: Least squares over the six sides of the rhombus.
        over: {alpha: [15°, 30°, 45°]}
        where: {other: 90° - alpha}
        note: >-
          The right side is the formula of Table 3 for α, at the complementary angle. The factor
          cot²α converts it to the other diagonal, which the paper says then takes the place of l.
    claims:
      square_is_best_rhombus:
        text: Of all rhombi, the square gives every adjusted angle its best weight.
        line: 156
        note: >-
          After adjustment the acute corner δ has the same weight in every rhombus. Before it, δ is
          the one angle that is worst in the square.
        condition: >-
          all([table3.alpha_after[3], table3.beta_after[3], table3.gamma_after[3],
          table3.delta_after[3], table3.epsilon_after[3]] <= [min(table3.alpha_after),
          min(table3.beta_after), min(table3.gamma_after), min(table3.delta_after),
          min(table3.epsilon_after)])
    figures:
      rhombus:
        label: The rhombus with both diagonals, and the square as its special case.
        note: The angles γ and δ are whole corners.
        ref: Fig. 3
        inferred: true
        width: 130
        columns: 2
        same_scale: true
        points:
          A: {x: -l / 2, y: 0, label: ""}
          B: {x: 0, y: l / 2 * tan(opening), label: ""}
          C: {x: l / 2, y: 0, label: ""}
          D: {x: 0, y: -l / 2 * tan(opening), label: ""}
          O: {x: 0, y: 0, label: "", hidden: true}
        lines: [A B C D A C, B D]
        angles:
          - {at: A, from: C, to: B, label: α}
          - {at: B, from: A, to: D, label: β}
          - {at: D, from: A, to: C, label: γ}
          - {at: C, from: B, to: D, label: δ}
          - {at: O, from: C, to: B, label: ε, radius: 3}
        panels:
          - {title: $α$ = 30°, where: {opening: 30°}}
          - {title: $α$ = 45°, where: {opening: 45°}}

  - title: The double figure
    text: >-
      Figure 4 is taken to be six isosceles triangles with the base l and the base angle α, set
      round a centre. The straight angle η at the centre carries the direction. This shape
      reproduces Table 5 and, at 45° and 60°, all that the paper says of the chains built from it.
      At other angles the paper's formulas for η do not fit it. Table 4 is checked against those
      formulas, and the second opinions set it beside the shape. Its arithmetic is correct hand
      work: 501,8 follows from sin 10° = 0.1736, and 8,2 from 19.14/2 − 1.42.
    tables:
      table4:
        label: Reciprocal weight of the straight angle η in Figure 4
        ref: Table 4
        line: 189
        columns:
          alpha: {symbol: '\alpha', label: Opening angle}
          before:
            label: Before adjustment
            symbol: l^2 [ff]
            formula: >-
              2 / sin(alpha)^2 * (16 * cos(alpha)^6 - 16 * cos(alpha)^5 - 12 * cos(alpha)^4
              + 24 * cos(alpha)^3 - cos(alpha)^2 - 8 * cos(alpha) + 5)
          after:
            label: After adjustment
            symbol: 'l^2 / P(\eta)'
            formula: before / 2 - cot(alpha)^2
        rows: |
          10° | 501,8 | 218,7
          20° | 110,3 |  47,6
          30° |  40,9 |  17,5
          35° |  27,3 |  11,6
          40° |  19,1 |   8,2
          45° |  14,0 |   6,0
          50° |  10,7 |   4,7
          55° |   8,6 |   3,8
          60° |   7,3 |   3,3
    equations:
      eta_before:
        label: The straight angle η of Figure 4 before adjustment
        symbol: "[ff]"
        line: 164
        inferred: true
        printed: >-
          2 / (l^2 * sin(alpha)^2) * (16 * cos(alpha)^6 - 16 * cos(alpha)^5 - 12 * cos(alpha)^4
          + 24 * cos(alpha)^3 - cos(alpha)^2 - 8 * cos(alpha) + 5)
        reference: double_figure_cofactors(alpha).eta.before
        method: The cosine rule in the three triangles of the inferred figure.
        over: {alpha: [10°, 30°, 45°, 55°, 60°]}
        erratum:
          read: (4 + 6 * cos(alpha)^2) / (l^2 * sin(alpha)^2)
          note: >-
            For the inferred figure the formula is right only at 45° and 60°; at 10° it is 54 % too
            large. One slip would explain it exactly: in the derivatives (2) of the middle
            triangle's central angle, the radius that multiplies the cosine was taken as l, not as
            l/(2 cos α). That does no harm at 60°, where the two are equal, nor at 45°, where the
            cosine is zero, and it yields all five of the paper's polynomials in cos α. Another path
            gives the same sum. Of the other shapes tried, one with the apexes moved can be fitted
            to Table 4 row by row, but it does not repeat along a chain, and below 45° it has sides
            longer than l. The finding still rests on a figure that is lost.
      eta_after:
        label: The straight angle η of Figure 4 after adjustment
        symbol: 1 / P
        line: 168
        inferred: true
        printed: >-
          1 / (l^2 * sin(alpha)^2) * (16 * cos(alpha)^6 - 16 * cos(alpha)^5 - 12 * cos(alpha)^4
          + 24 * cos(alpha)^3 - 2 * cos(alpha)^2 - 8 * cos(alpha) + 5)
        reference: double_figure_cofactors(alpha).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        over: {alpha: [10°, 30°, 45°, 55°, 60°]}
        erratum:
          same_as: eta_before
          read: (2 + 2 * cos(alpha)^2) / (l^2 * sin(alpha)^2)
          note: >-
            It follows rightly from the printed [ff] and shares its fault. For the inferred figure it
            is right at 45° and 60°, too large below 45°, and up to 4 % too small between the two.
      eta_relation:
        label: The cofactor of η from its [ff]
        symbol: '1 / P(\eta)'
        line: 170
        inferred: true
        printed: 1 / 2 * ff - cot(alpha)^2 / l^2
        where: {ff: double_figure_cofactors(alpha).eta.before}
        reference: double_figure_cofactors(alpha).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        over: {alpha: [10°, 30°, 45°, 55°, 60°]}
    second_opinions:
      eta_before_at_10:
        of: table4.before[1]
        formula: double_figure_cofactors(table4.alpha[1]).eta.before
        method: The cosine rule in the three triangles of the inferred figure.
        inferred: true
        erratum:
          same_as: eta_before
          note: >-
            The print follows the formula for η, which is 54 % too large here for the inferred
            figure.
      eta_after_at_10:
        of: table4.after[1]
        formula: double_figure_cofactors(table4.alpha[1]).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        inferred: true
        erratum:
          same_as: eta_before
          note: >-
            The print follows the formula for η, which is 67 % too large here for the inferred
            figure.
      eta_after_at_30:
        of: table4.after[3]
        formula: double_figure_cofactors(table4.alpha[3]).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        inferred: true
        erratum:
          same_as: eta_before
          note: >-
            The print follows the formula for η, which is 25 % too large here for the inferred
            figure.
      eta_before_at_45:
        of: table4.before[6]
        formula: double_figure_cofactors(table4.alpha[6]).eta.before
        method: The cosine rule in the three triangles of the inferred figure.
        inferred: true
      eta_after_at_45:
        of: table4.after[6]
        formula: double_figure_cofactors(table4.alpha[6]).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        inferred: true
      eta_after_at_55:
        of: table4.after[8]
        formula: double_figure_cofactors(table4.alpha[8]).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        inferred: true
        erratum:
          same_as: eta_before
          note: >-
            Between 45° and 60° the formula for η is a little too small for the inferred figure,
            here by 4 %.
      eta_before_at_60:
        of: table4.before[9]
        formula: double_figure_cofactors(table4.alpha[9]).eta.before
        method: The cosine rule in the three triangles of the inferred figure.
        inferred: true
      eta_after_at_60:
        of: table4.after[9]
        formula: double_figure_cofactors(table4.alpha[9]).eta.after
        method: Least squares over the twelve sides of the inferred figure.
        inferred: true
    claims:
      sixty_degrees_is_best:
        text: >-
          The weight of η rises with the opening angle all the way to 60°, where the figure is a
          regular hexagon.
        line: 204
        inferred: true
        note: This is true of Table 4 and of the inferred figure alike.
        condition: >-
          all(table4.after[2:9] < table4.after[1:8])
          and double_figure_cofactors(60°).eta.after < double_figure_cofactors(55°).eta.after
          < double_figure_cofactors(45°).eta.after < double_figure_cofactors(30°).eta.after
          < double_figure_cofactors(10°).eta.after
      beyond_sixty_degrees:
        text: An opening angle above 60° does not repay the greater number of figures that it needs.
        line: 202
        inferred: true
        note: Tried with five figures at 65°, which span less than five at 60° and still do worse.
        condition: >-
          chain_cofactors("double", 5, 65°).extent < chain_cofactors("double", 5, 60°).extent
          and chain_cofactors("double", 5, 65°).direction.after
          > chain_cofactors("double", 5, 60°).direction.after
      length_error_at_45:
        text: The figure with 45° has a smaller error of length than that with 60°, though not by much.
        line: 208
        inferred: true
        condition: >-
          0.9 < sqrt(chain_cofactors("double", 2, 45°).length.after
          / chain_cofactors("double", 2, 60°).length.after) < 1
    figures:
      double_figure:
        label: The double figure at 45°, with the angles of Table 5.
        ref: Fig. 4
        inferred: true
        width: 110
        meshes:
          - points: chain_outline("double", 2, 45°).points
            pairs: chain_outline("double", 2, 45°).pairs
            name: c
        angles:
          - {at: c1, from: c2, to: c4, label: α}
          - {at: c2, from: c4, to: c1, label: β}
          - {at: c4, from: c1, to: c2, label: γ}
          - {at: c4, from: c2, to: c5, label: δ, radius: 8}
          - {at: c2, from: c5, to: c4, label: ε}
          - {at: c5, from: c4, to: c3, label: ζ}
          - {at: c2, from: c1, to: c3, label: η, turn: anticlockwise}
      table4_against_shape:
        label: >-
          The straight angle η by the paper's formulas and in the inferred figure. They meet at 45°
          and 60°.
        inferred: true
        reconstruction: false
        where:
          c: cos(alpha)
          shared: 16 * c^6 - 16 * c^5 - 12 * c^4 + 24 * c^3 - 8 * c + 5
        x_axis: {label: Opening angle $α$, variable: alpha, unit: deg, from: 10°, to: 60°}
        y_axis: {label: Reciprocal weight, log: true, from: 2, to: 1000}
        columns: 2
        panels:
          - title: Before adjustment
            curves:
              - {y: (4 + 6 * c^2) / sin(alpha)^2, style: solid, legend: Inferred figure}
              - {y: 2 * (shared - c^2) / sin(alpha)^2, style: dashed, legend: Printed formula}
            markers:
              - {x: table4.alpha, y: table4.before, as_printed: true, mark: ring, legend: Table 4}
          - title: After adjustment
            curves:
              - {y: (2 + 2 * c^2) / sin(alpha)^2, style: solid}
              - {y: (shared - 2 * c^2) / sin(alpha)^2, style: dashed}
            markers:
              - {x: table4.alpha, y: table4.after, as_printed: true, mark: ring}

  - title: The double figure with cross sides
    text: >-
      Figure 5 adds two measured sides across Figure 4, and so has three conditions: a round the
      whole figure, b and c in its two rhombi. Schelling shows that the new sides do nothing for η,
      and compares the other angles in Table 5. The letters of that table are matched to the figure
      by their values. He prints no formulas for them, so each cell is computed from the shape.
    tables:
      table5:
        label: Reciprocal weights of the angles in Figures 4 and 5
        ref: Table 5
        line: 230
        inferred: true
        columns:
          angle: {text: true, label: Angle}
          hexagon_before:
            group: [Before adjustment, Figure 4]
            label: α = 60°
            symbol: l^2 [ff]
            formula: double_figure_cofactors(60°)[row].before
          square_before:
            group: [Before adjustment, Figure 4]
            label: α = 45°
            symbol: l^2 [ff]
            formula: double_figure_cofactors(45°)[row].before
          braced_before:
            group: [Before adjustment, Figure 5]
            label: α = 45°
            symbol: l^2 [ff]
            formula: double_figure_cofactors(45°, "braced")[row].before
          hexagon_after:
            group: [After adjustment, Figure 4]
            label: α = 60°
            symbol: l^2 / P
            formula: double_figure_cofactors(60°)[row].after
          square_after:
            group: [After adjustment, Figure 4]
            label: α = 45°
            symbol: l^2 / P
            formula: double_figure_cofactors(45°)[row].after
          braced_after:
            group: [After adjustment, Figure 5]
            label: α = 45°
            symbol: l^2 / P
            formula: double_figure_cofactors(45°, "braced")[row].after
        rows: |
          α | 2    |  3 |  3 | 1,89 | 3   | 1,96
          β | 2    |  3 |  3 | 1,55 | 2,5 | 1,70
          γ | 2    |  8 |  8 | 1,89 | 7,5 | 3,87
          δ | 2    |  3 |  3 | 1,89 | 2,5 | 2,06
          ε | 2    |  8 |  8 | 1,55 | 6   | 4,80
          ζ | 4,67 | 11 | 11 | 4,22 | 9   | 5,33
          η | 7,33 | 14 | 14 | 3,33 | 6   | 6
        cells:
          braced_after[4]:
            erratum:
              read: "2,08"
              note: >-
                The inferred figure gives 83/40 = 2.075. It fits five other cells of this column, so
                the shape is hardly in doubt. No later number uses the value.
          braced_after[6]:
            erratum:
              read: "5,34"
              note: The inferred figure gives 641/120 = 5.342. This value, too, is not used again.
    equations:
      braced_weight_equation:
        label: The cofactor of η in Figure 5, by Gauss's reduction
        symbol: '1 / P(\eta)'
        line: 216
        inferred: true
        printed: ff - af^2 / aa - bf_1^2 / bb_1 - cf_2^2 / cc_2
        where:
          aa: braced_figure_sums(alpha).aa
          ab: braced_figure_sums(alpha).ab
          ac: braced_figure_sums(alpha).ac
          af: braced_figure_sums(alpha).af
          bb: braced_figure_sums(alpha).bb
          bc: braced_figure_sums(alpha).bc
          bf: braced_figure_sums(alpha).bf
          cc: braced_figure_sums(alpha).cc
          cf: braced_figure_sums(alpha).cf
          ff: braced_figure_sums(alpha).ff
          bb_1: bb - ab^2 / aa
          bc_1: bc - ab * ac / aa
          bf_1: bf - ab * af / aa
          cf_1: cf - ac * af / aa
          cc_2: cc - ac^2 / aa - bc_1^2 / bb_1
          cf_2: cf_1 - bc_1 * bf_1 / bb_1
        reference: double_figure_cofactors(alpha, "braced").eta.after
        method: Least squares over the fourteen sides, by coordinates.
        over: {alpha: [10°, 30°, 45°]}
      braced_from_double:
        label: The cofactor of η in Figure 5, from that in Figure 4
        symbol: '1 / P(\eta)'
        line: 220
        inferred: true
        printed: Q_4 - bf_1^2 / bb_1 - cf_2^2 / cc_2
        where:
          aa: braced_figure_sums(alpha).aa
          ab: braced_figure_sums(alpha).ab
          ac: braced_figure_sums(alpha).ac
          af: braced_figure_sums(alpha).af
          bb: braced_figure_sums(alpha).bb
          bc: braced_figure_sums(alpha).bc
          bf: braced_figure_sums(alpha).bf
          cc: braced_figure_sums(alpha).cc
          cf: braced_figure_sums(alpha).cf
          bb_1: bb - ab^2 / aa
          bc_1: bc - ab * ac / aa
          bf_1: bf - ab * af / aa
          cf_1: cf - ac * af / aa
          cc_2: cc - ac^2 / aa - bc_1^2 / bb_1
          cf_2: cf_1 - bc_1 * bf_1 / bb_1
          Q_4: double_figure_cofactors(alpha).eta.after
        reference: double_figure_cofactors(alpha, "braced").eta.after
        method: Least squares over the fourteen sides, by coordinates.
        over: {alpha: [10°, 30°, 45°]}
      sum_aa:
        label: The sum [aa] in terms of [af]
        symbol: '[aa]'
        line: 222
        inferred: true
        printed: 2 * af
        where:
          af: braced_figure_sums(alpha).af
        reference: braced_figure_sums(alpha).aa
        method: The conditions of the inferred figure, each a round of angles at the centre.
        over: {alpha: [10°, 30°, 45°]}
      sum_ab_as_bc:
        label: The sum [ab] in terms of [bc]
        symbol: '[ab]'
        line: 222
        inferred: true
        printed: bc
        where:
          bc: braced_figure_sums(alpha).bc
          ac: braced_figure_sums(alpha).ac
        reference: braced_figure_sums(alpha).ab
        method: The conditions of the inferred figure, each a round of angles at the centre.
        over: {alpha: [10°, 30°, 45°]}
        erratum:
          read: ac
          note: >-
            For [bc] read [ac]. The two rhombi have no side in common, so [bc] is zero. The next
            step, that [cf·1] vanishes, needs [ac] = 2 [cf], which is true. So the author had [ac],
            and the letter is a misprint or an error of the OCR.
      sum_ab_as_bf:
        label: The sum [ab] in terms of [bf]
        symbol: '[ab]'
        line: 222
        inferred: true
        printed: 2 * bf
        where:
          bf: braced_figure_sums(alpha).bf
        reference: braced_figure_sums(alpha).ab
        method: The conditions of the inferred figure, each a round of angles at the centre.
        over: {alpha: [10°, 30°, 45°]}
      sum_ab_as_cf:
        label: The sum [ab] in terms of [cf]
        symbol: '[ab]'
        line: 222
        inferred: true
        printed: 2 * cf
        where:
          cf: braced_figure_sums(alpha).cf
        reference: braced_figure_sums(alpha).ab
        method: The conditions of the inferred figure, each a round of angles at the centre.
        over: {alpha: [10°, 30°, 45°]}
      reduced_sums_vanish:
        label: The three reduced sums, each said to be zero
        symbol: '|[bf \cdot 1]| + |[cf \cdot 1]| + |[cf \cdot 2]|'
        line: 222
        inferred: true
        printed: 0
        where:
          aa: braced_figure_sums(alpha).aa
          ab: braced_figure_sums(alpha).ab
          ac: braced_figure_sums(alpha).ac
          af: braced_figure_sums(alpha).af
          bb: braced_figure_sums(alpha).bb
          bc: braced_figure_sums(alpha).bc
          bf: braced_figure_sums(alpha).bf
          cf: braced_figure_sums(alpha).cf
          bb_1: bb - ab^2 / aa
          bc_1: bc - ab * ac / aa
          bf_1: bf - ab * af / aa
          cf_1: cf - ac * af / aa
          cf_2: cf_1 - bc_1 * bf_1 / bb_1
        reference: round(abs(bf_1) + abs(cf_1) + abs(cf_2), 9)
        method: Gauss's reduction of the conditions of the inferred figure.
        over: {alpha: [10°, 30°, 45°]}
    claims:
      cross_sides_do_not_help:
        text: >-
          Measuring the cross sides improves neither the transfer of direction nor the lateral error
          of a chain, whatever the opening angle.
        line: 224
        inferred: true
        condition: >-
          abs(table5.braced_after[7] - table5.square_after[7]) < 1e-6
          and abs(double_figure_cofactors(30°, "braced").eta.after
          - double_figure_cofactors(30°).eta.after) < 1e-6
          and abs(chain_cofactors("braced", 10, 45°).lateral.after
          - chain_cofactors("double", 10, 45°).lateral.after) < 1e-6
    figures:
      braced_figure:
        label: The double figure at 45° with its two cross sides.
        ref: Fig. 5
        inferred: true
        width: 110
        meshes:
          - points: chain_outline("braced", 2, 45°).points
            pairs: chain_outline("braced", 2, 45°).pairs
            name: c
        lines:
          - {through: c4 c6, style: thick}
          - {through: c5 c7, style: thick}
        angles:
          - {at: c2, from: c1, to: c3, label: η, turn: anticlockwise}

  - title: Transfer of direction along a chain
    text: >-
      A free, straight chain has n sides along its length, and the n − 1 angles β between them carry
      the direction from the first to the last. Schelling treats the double chain for any opening
      angle, and lists five chains in Table 6. Here each chain is built as a network and adjusted.
      The inferred shapes give every polynomial for [ff] in Tables 6 and 7 exactly.
    tables:
      table6:
        label: Reciprocal weight of the direction carried from the first side to the last
        ref: Table 6
        line: 283
        inferred: true
        columns:
          chain: {text: true, label: Chain}
          length: {text: true, label: Length}
          before: {label: Before adjustment, symbol: "l^2 [ff]"}
          after: {label: After adjustment, symbol: l^2 / P}
          same_length: {label: "After adjustment, for the length n·l", symbol: l^2 / P}
        rows:
          - - "Fig. 6 (Z₄)"
            - n·l
            - {equation: direction_fig6_before}
            - {equation: direction_fig6_after}
            - {equation: direction_fig6_same_length}
          - - "Fig. 7, α = 45°"
            - n·l·√2/2
            - {equation: direction_fig7_before}
            - {equation: direction_fig7_after}
            - {equation: direction_fig7_same_length}
          - - "Fig. 8, α = 60°"
            - n·l
            - {equation: direction_fig8_60_before}
            - {equation: direction_fig8_60_after}
            - {equation: direction_fig8_60_same_length}
          - - "Fig. 8, α = 45°"
            - n·l
            - {equation: direction_fig8_45_before}
            - {equation: direction_fig8_45_after}
            - {equation: direction_fig8_45_same_length}
          - - "Fig. 9, α = 45°"
            - n·l
            - {equation: direction_fig9_before}
            - {equation: direction_fig9_after}
            - {equation: direction_fig9_same_length}
    equations:
      chain_before:
        label: Direction in the double chain before adjustment
        symbol: "[ff]"
        line: 265
        inferred: true
        note: The witness has [f] on the left.
        printed: >-
          2 / (l^2 * sin(alpha)^2) * (n * (16 * cos(alpha)^6 - 16 * cos(alpha)^5
          - 12 * cos(alpha)^4 + 16 * cos(alpha)^3 + 4 * cos(alpha)^2 - 4 * cos(alpha) + 1)
          - 16 * cos(alpha)^6 + 16 * cos(alpha)^5 + 12 * cos(alpha)^4 - 8 * cos(alpha)^3
          - 9 * cos(alpha)^2 + 3)
        reference: chain_cofactors("double", n, alpha).direction.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {alpha: [10°, 45°, 60°], n: [2, 3, 5]}
        erratum:
          same_as: eta_before
          read: (8 * n * cos(alpha)^2 + 4 - 10 * cos(alpha)^2) / (l^2 * sin(alpha)^2)
          note: >-
            For n = 2 it is the printed formula for η in Figure 4, and the same slip in one
            derivative accounts for it at every n. For the inferred chain it is right at 45° and 60°,
            the only angles that Tables 6 to 8 use.
      convergence_term:
        label: What the adjustment removes for each further figure
        symbol: '\bar{B}^2 / \bar{A}'
        line: 271
        inferred: true
        printed: >-
          1 / (l^2 * sin(alpha)^2) * (16 * cos(alpha)^6 - 16 * cos(alpha)^5 - 12 * cos(alpha)^4
          + 16 * cos(alpha)^3 + 6 * cos(alpha)^2 - 4 * cos(alpha) + 1)
        reference: chain_shortcut("double", 2, alpha).convergence_term
        method: Its own definition, from the conditions of the inferred chain.
        over: {alpha: [10°, 45°, 60°]}
        erratum:
          same_as: eta_before
          read: 6 * cot(alpha)^2 / l^2
          note: >-
            The bracket is 6 cos²α plus the square of (2 cos α − 1)(2 cos²α − 1). That square is the
            trace of the slip in the formula for η, and vanishes at 45° and 60°.
      rough_direction:
        label: Rough value for the direction in the double chain
        symbol: 1 / P
        line: 275
        inferred: true
        printed: >-
          1 / (l^2 * sin(alpha)^2) * (n * (16 * cos(alpha)^6 - 16 * cos(alpha)^5
          - 12 * cos(alpha)^4 + 16 * cos(alpha)^3 + 2 * cos(alpha)^2 - 4 * cos(alpha) + 1)
          - 16 * cos(alpha)^6 + 16 * cos(alpha)^5 + 12 * cos(alpha)^4 - 12 * cos(alpha)^2
          - 4 * cos(alpha) + 7)
        reference: chain_shortcut("double", n, alpha).direction
        method: Its own definition, [ff] less n − 1 times the term above, in the inferred chain.
        over: {alpha: [10°, 45°, 60°], n: [2, 3, 5]}
        erratum:
          same_as: eta_before
          read: (2 * n * cot(alpha)^2 + 4) / l^2
          note: >-
            It follows rightly from the two formulas before it and shares their fault. The exact
            cofactor of the inferred chain is (2n cot²α + 2)/l², which the paper gives rightly for
            45° and 60°.
      rough_direction_45:
        label: The rough value at 45°
        symbol: 1 / P
        line: 277
        inferred: true
        note: The paper offers it as rough. It exceeds the exact cofactor by 2/l² for every n.
        printed: 1 / l^2 * (2 * n + 4)
        reference: chain_shortcut("double", n, 45°).direction
        method: Its own definition, in the inferred chain.
        over: {n: [2, 3, 5, 10]}
      rough_direction_60:
        label: The rough value at 60°
        symbol: 1 / P
        line: 277
        inferred: true
        note: The paper offers it as rough. It exceeds the exact cofactor by 2/l² for every n.
        printed: 1 / l^2 * (2 / 3 * n + 4)
        reference: chain_shortcut("double", n, 60°).direction
        method: Its own definition, in the inferred chain.
        over: {n: [2, 3, 5, 10]}
      exact_direction_45:
        label: The exact value at 45°
        symbol: 1 / P
        line: 279
        inferred: true
        printed: 1 / l^2 * (2 * n + 2)
        reference: chain_cofactors("double", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      exact_direction_60:
        label: The exact value at 60°
        symbol: 1 / P
        line: 279
        inferred: true
        printed: 1 / l^2 * (2 / 3 * n + 2)
        reference: chain_cofactors("double", n, 60°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig6_before:
        label: Direction in Figure 6, before adjustment
        ref: Table 6
        symbol: l^2 [ff]
        line: 286
        inferred: true
        printed: 16 * n - 18
        reference: chain_cofactors("centred", n, 45°).direction.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig6_after:
        label: Direction in Figure 6, after adjustment
        ref: Table 6
        symbol: l^2 / P
        line: 286
        inferred: true
        note: >-
          It is the law of long chains with whole coefficients, which the next equation tests. The
          paper does not call it an approximation and states no bound; that it is said to hold from
          two sides on is judged once, as a claim.
        printed: &direction_fig6 2 * n + 2
        reference: chain_cofactors("centred", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {n: [2, 3, 5, 10]}
      direction_fig6_long:
        label: Direction in Figure 6, as the law of long chains
        ref: Table 6
        symbol: l^2 / P
        line: 286
        inferred: true
        printed: *direction_fig6
        reference: round(chain_cofactors("centred", n, 45°).direction.after)
        method: Least squares over all sides of the inferred chain, rounded to a whole number.
        over: {n: [3, 5, 10]}
      direction_fig6_same_length:
        label: Direction in Figure 6, for the length n·l
        ref: Table 6
        symbol: l^2 / P
        line: 286
        inferred: true
        printed: *direction_fig6
        reference: chain_cofactors("centred", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {n: [2, 3, 5, 10]}
        note: It repeats the column before.
      direction_fig7_before:
        label: Direction in Figure 7, before adjustment
        ref: Table 6
        symbol: l^2 [ff]
        line: 287
        inferred: true
        printed: 24 * n - 28
        reference: chain_cofactors("diagonal", n, 45°).direction.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig7_after:
        label: Direction in Figure 7, after adjustment
        ref: Table 6
        symbol: l^2 / P
        line: 287
        inferred: true
        note: >-
          It is the law of long chains with whole coefficients, which the next equation tests. The
          paper does not call it an approximation and states no bound; that it is said to hold from
          two sides on is judged once, as a claim.
        printed: &direction_fig7 4 * n
        reference: chain_cofactors("diagonal", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {n: [2, 3, 5, 10]}
      direction_fig7_long:
        label: Direction in Figure 7, as the law of long chains
        ref: Table 6
        symbol: l^2 / P
        line: 287
        inferred: true
        printed: *direction_fig7
        reference: round(chain_cofactors("diagonal", n, 45°).direction.after)
        method: Least squares over all sides of the inferred chain, rounded to a whole number.
        over: {n: [3, 5, 10]}
      direction_fig7_same_length:
        label: Direction in Figure 7, for the length n·l
        ref: Table 6
        symbol: l^2 / P
        line: 287
        inferred: true
        note: >-
          A chain of k squares has the length n·l with n = k/√2. The error is that of the column
          before.
        printed: &direction_fig7_same 4 * sqrt(2) * n
        where:
          n: k / sqrt(2)
        reference: chain_cofactors("diagonal", k, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {k: [2, 3, 5, 10]}
      direction_fig7_same_length_long:
        label: Direction in Figure 7, as that law for the length n·l
        ref: Table 6
        symbol: l^2 / P
        line: 287
        inferred: true
        printed: *direction_fig7_same
        where:
          n: k / sqrt(2)
        reference: round(chain_cofactors("diagonal", k, 45°).direction.after)
        method: Least squares over all sides of the inferred chain, rounded to a whole number.
        over: {k: [3, 5, 10]}
      direction_fig8_60_before:
        label: Direction in Figure 8 at 60°, before adjustment
        ref: Table 6
        symbol: l^2 [ff]
        line: 288
        inferred: true
        printed: 8 / 3 * n + 2
        reference: chain_cofactors("double", n, 60°).direction.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig8_60_after:
        label: Direction in Figure 8 at 60°, after adjustment
        ref: Table 6
        symbol: l^2 / P
        line: 288
        inferred: true
        printed: 2 / 3 * n + 2
        reference: chain_cofactors("double", n, 60°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig8_60_same_length:
        label: Direction in Figure 8 at 60°, for the length n·l
        ref: Table 6
        symbol: l^2 / P
        line: 288
        inferred: true
        printed: 2 / 3 * n + 2
        reference: chain_cofactors("double", n, 60°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig8_45_before:
        label: Direction in Figure 8 at 45°, before adjustment
        ref: Table 6
        symbol: l^2 [ff]
        line: 289
        inferred: true
        printed: 8 * n - 2
        reference: chain_cofactors("double", n, 45°).direction.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig8_45_after:
        label: Direction in Figure 8 at 45°, after adjustment
        ref: Table 6
        symbol: l^2 / P
        line: 289
        inferred: true
        printed: 2 * n + 2
        reference: chain_cofactors("double", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig8_45_same_length:
        label: Direction in Figure 8 at 45°, for the length n·l
        ref: Table 6
        symbol: l^2 / P
        line: 289
        inferred: true
        printed: 2 * n + 2
        reference: chain_cofactors("double", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig9_before:
        label: Direction in Figure 9, before adjustment
        ref: Table 6
        symbol: l^2 [ff]
        line: 290
        inferred: true
        printed: 8 * n - 2
        reference: chain_cofactors("braced", n, 45°).direction.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig9_after:
        label: Direction in Figure 9, after adjustment
        ref: Table 6
        symbol: l^2 / P
        line: 290
        inferred: true
        printed: 2 * n + 2
        reference: chain_cofactors("braced", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      direction_fig9_same_length:
        label: Direction in Figure 9, for the length n·l
        ref: Table 6
        symbol: l^2 / P
        line: 290
        inferred: true
        printed: 2 * n + 2
        reference: chain_cofactors("braced", n, 45°).direction.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
    claims:
      single_chain:
        text: Before adjustment, the double chain carries a direction just as a single chain does.
        line: 267
        inferred: true
        condition: >-
          abs(chain_cofactors("single", 5, 10°).direction.after
          - chain_cofactors("double", 5, 10°).direction.before) < 1e-6
      equilateral_chain_is_best:
        text: Over the same distance, the double chain of equilateral triangles carries direction best.
        line: 261
        inferred: true
        note: >-
          Tried with ten sides. The chain of Figure 7 then spans less than the others, and still
          does worst.
        condition: >-
          chain_cofactors("double", 10, 60°).direction.after < min(
          chain_cofactors("centred", 10, 45°).direction.after,
          chain_cofactors("diagonal", 10, 45°).direction.after,
          chain_cofactors("double", 10, 45°).direction.after,
          chain_cofactors("braced", 10, 45°).direction.after)
      direction_grows_with_length:
        text: The variance of the last side's direction is in essence proportional to the length.
        line: 294
        inferred: true
        note: >-
          Tried on all five chains: from five sides to ten it grows at the same rate as from three
          to five, within 2 %.
        condition: >-
          abs((chain_cofactors("centred", 10, 45°).direction.after
          - chain_cofactors("centred", 5, 45°).direction.after)
          / (chain_cofactors("centred", 5, 45°).direction.after
          - chain_cofactors("centred", 3, 45°).direction.after) * 2 / 5 - 1) < 0.02
          and abs((chain_cofactors("diagonal", 10, 45°).direction.after
          - chain_cofactors("diagonal", 5, 45°).direction.after)
          / (chain_cofactors("diagonal", 5, 45°).direction.after
          - chain_cofactors("diagonal", 3, 45°).direction.after) * 2 / 5 - 1) < 0.02
          and abs((chain_cofactors("double", 10, 60°).direction.after
          - chain_cofactors("double", 5, 60°).direction.after)
          / (chain_cofactors("double", 5, 60°).direction.after
          - chain_cofactors("double", 3, 60°).direction.after) * 2 / 5 - 1) < 0.02
          and abs((chain_cofactors("double", 10, 45°).direction.after
          - chain_cofactors("double", 5, 45°).direction.after)
          / (chain_cofactors("double", 5, 45°).direction.after
          - chain_cofactors("double", 3, 45°).direction.after) * 2 / 5 - 1) < 0.02
          and abs((chain_cofactors("braced", 10, 45°).direction.after
          - chain_cofactors("braced", 5, 45°).direction.after)
          / (chain_cofactors("braced", 5, 45°).direction.after
          - chain_cofactors("braced", 3, 45°).direction.after) * 2 / 5 - 1) < 0.02
    figures:
      centred_chain:
        label: The chain of squares with centres. Each β is a sum of four angles.
        ref: Fig. 6
        inferred: true
        width: 130
        meshes:
          - points: chain_outline("centred", 5, 45°).points
            pairs: chain_outline("centred", 5, 45°).pairs
            name: c
            style: thin
        points:
          A: {at: point.c1, side: w}
          B: {at: point.c6, side: e}
        lines:
          - {through: A B, style: thick}
        angles:
          - {at: c2, from: c1, to: c3, turn: clockwise, label: β_1, radius: 3}
          - {at: c3, from: c2, to: c4, turn: clockwise, label: β_2, radius: 3}
          - {at: c4, from: c3, to: c5, turn: clockwise, label: β_3, radius: 3}
          - {at: c5, from: c4, to: c6, turn: clockwise, label: β_4, radius: 3}
      diagonal_chain:
        label: The chain of squares with both diagonals. Each β is a sum of two angles.
        ref: Fig. 7
        inferred: true
        width: 130
        meshes:
          - points: chain_outline("diagonal", 6, 45°).points
            pairs: chain_outline("diagonal", 6, 45°).pairs
            name: c
            style: thin
        points:
          A: {at: point.c1, side: w}
          B: {at: point.c7, side: e}
        lines:
          - {through: A B, style: thick}
        angles:
          - {at: c2, from: c1, to: c3, turn: clockwise, label: β_1, radius: 3}
          - {at: c3, from: c2, to: c4, turn: clockwise, label: β_2, radius: 3}
          - {at: c4, from: c3, to: c5, turn: clockwise, label: β_3, radius: 3}
          - {at: c5, from: c4, to: c6, turn: clockwise, label: β_4, radius: 3}
          - {at: c6, from: c5, to: c7, turn: clockwise, label: β_5, radius: 3}
      double_chain:
        label: The double chain of triangles, here at 60°. Each β is a sum of three angles.
        ref: Fig. 8
        inferred: true
        width: 130
        meshes:
          - points: chain_outline("double", 5, 60°).points
            pairs: chain_outline("double", 5, 60°).pairs
            name: c
            style: thin
        points:
          A: {at: point.c1, side: w}
          B: {at: point.c6, side: e}
        lines:
          - {through: A B, style: thick}
        angles:
          - {at: c2, from: c1, to: c3, turn: clockwise, label: β_1, radius: 3}
          - {at: c3, from: c2, to: c4, turn: clockwise, label: β_2, radius: 3}
          - {at: c4, from: c3, to: c5, turn: clockwise, label: β_3, radius: 3}
          - {at: c5, from: c4, to: c6, turn: clockwise, label: β_4, radius: 3}
      braced_chain:
        label: The double chain at 45° with cross sides. Each β is a sum of three angles.
        ref: Fig. 9
        inferred: true
        width: 130
        meshes:
          - points: chain_outline("braced", 5, 45°).points
            pairs: chain_outline("braced", 5, 45°).pairs
            name: c
            style: thin
        points:
          A: {at: point.c1, side: w}
          B: {at: point.c6, side: e}
        lines:
          - {through: A B, style: thick}
        angles:
          - {at: c2, from: c1, to: c3, turn: clockwise, label: β_1, radius: 3}
          - {at: c3, from: c2, to: c4, turn: clockwise, label: β_2, radius: 3}
          - {at: c4, from: c3, to: c5, turn: clockwise, label: β_3, radius: 3}
          - {at: c5, from: c4, to: c6, turn: clockwise, label: β_4, radius: 3}

  - title: The lateral error
    text: >-
      The lateral error is that of the end point across the line of the first side. Each angle β
      swings the rest of the chain, so its derivatives are multiplied by the distance that remains.
      Equations (3) to (9) are tried on a line of four sides s. In (5) to (9) one measured side
      changes by x, and changes the three angles at the rates d₁, d₂ and d₃. Table 7 lists nine times
      the reciprocal weights.
    tables:
      table7:
        label: Reciprocal weight of the lateral position of the end point
        ref: Table 7
        line: 360
        inferred: true
        note: The heading of the third column is garbled in the witness; its values show it to be 9 [ff].
        columns:
          chain: {text: true, label: Chain}
          length: {text: true, label: Length}
          before: {label: Before adjustment, symbol: "9 [ff]"}
          after: {label: After adjustment, symbol: 9 / P}
          same_length: {label: "After adjustment, for the length n·l", symbol: 9 / P}
        rows:
          - - "Fig. 6 (Z₄)"
            - n·l
            - {equation: lateral_fig6_before}
            - {equation: lateral_fig6_after}
            - {equation: lateral_fig6_same_length}
          - - "Fig. 7, α = 45°"
            - n·l·√2/2
            - {equation: lateral_fig7_before}
            - {equation: lateral_fig7_after}
            - {equation: lateral_fig7_same_length}
          - - "Fig. 8, α = 60°"
            - n·l
            - {equation: lateral_fig8_60_before}
            - {equation: lateral_fig8_60_after}
            - {equation: lateral_fig8_60_same_length}
          - - "Fig. 8, α = 45°"
            - n·l
            - {equation: lateral_fig8_45_before}
            - {equation: lateral_fig8_45_after}
            - {equation: lateral_fig8_45_same_length}
          - - "Fig. 9, α = 45°"
            - n·l
            - {equation: lateral_fig9_before}
            - {equation: lateral_fig9_after}
            - {equation: lateral_fig9_same_length}
    equations:
      end_point:
        label: Offset of the end point
        ref: (3)
        symbol: y_B
        line: 302
        printed: >-
          s * sin(beta_1 - pi) + s * sin(beta_1 + beta_2 - 2 * pi)
          + s * sin(beta_1 + beta_2 + beta_3 - 3 * pi)
        reference: s * (sin(beta_1 + beta_2) - sin(beta_1) - sin(beta_1 + beta_2 + beta_3))
        method: Each side is the one before it, reversed and turned through β.
        over: {s: [2], beta_1: [150°, 200°], beta_2: [170°, 215°], beta_3: [185°]}
      end_point_straight:
        label: Offset of the end point of a nearly straight chain
        ref: (4a), (4b)
        symbol: y_B
        line: 312
        printed: &straight >-
          s * (beta_1 - pi) + s * (beta_1 + beta_2 - 2 * pi)
          + s * (beta_1 + beta_2 + beta_3 - 3 * pi)
        reference: s * (sin(beta_1 + beta_2) - sin(beta_1) - sin(beta_1 + beta_2 + beta_3))
        method: The exact offset, for angles within 1° of straight.
        approximation: true
        over: {s: [2], beta_1: [179°, 181°], beta_2: [180°, 181°], beta_3: [180°]}
      end_point_straight_limit:
        label: The same in the limit of a straight chain
        ref: (4a), (4b)
        symbol: y_B
        line: 312
        printed: *straight
        reference: s * (sin(beta_1 + beta_2) - sin(beta_1) - sin(beta_1 + beta_2 + beta_3))
        method: The exact offset, for angles within 1′ of straight.
        over: {s: [2], beta_1: [179° 59′, 180° 01′], beta_2: [180°, 180° 01′], beta_3: [180°, 180° 01′]}
      offset_derivative_by_bearings:
        label: Derivative of the offset, from the directions of the sides
        ref: (5), (6)
        note: >-
          The paper sets the derivative of a side of the line to 1 for j = r, which is true only for
          p = 2. It is multiplied by τ = 0, and does no harm.
        symbol: f_{rp}
        line: 326
        printed: s * (d_1 + (d_1 + d_2) + (d_1 + d_2 + d_3))
        where:
          beta_1: pi + d_1 * x
          beta_2: pi + d_2 * x
          beta_3: pi + d_3 * x
          y_B: s * (sin(beta_1 + beta_2) - sin(beta_1) - sin(beta_1 + beta_2 + beta_3))
        reference: derivative(y_B, x)
        method: Numerical differentiation of the exact offset.
        over: {s: [2], x: [0], d_1: [1, -3], d_2: [2, 5], d_3: [-1, 4]}
      offset_derivative_by_angles:
        label: Derivative of the offset, from the angles
        ref: (7)
        symbol: f_{rp}
        line: 330
        printed: s * ((n - 1) * d_1 + (n - 2) * d_2 + d_3)
        where:
          beta_1: pi + d_1 * x
          beta_2: pi + d_2 * x
          beta_3: pi + d_3 * x
          y_B: s * (sin(beta_1 + beta_2) - sin(beta_1) - sin(beta_1 + beta_2 + beta_3))
        reference: derivative(y_B, x)
        method: Numerical differentiation of the exact offset.
        over: {n: [4], s: [2], x: [0], d_1: [1, -3], d_2: [2, 5], d_3: [-1, 4]}
      offset_derivative_of_one_figure:
        label: Derivative of the offset by a side of figure j, which changes two angles only
        ref: (8), (9)
        symbol: f_{jk}
        line: 342
        printed: s * ((n - j + 1) * d_1 + (n - j) * d_2)
        where:
          beta_1: pi + (d_1 if j == 2 else 0) * x
          beta_2: pi + (d_2 if j == 2 else d_1) * x
          beta_3: pi + (0 if j == 2 else d_2) * x
          y_B: s * (sin(beta_1 + beta_2) - sin(beta_1) - sin(beta_1 + beta_2 + beta_3))
        reference: derivative(y_B, x)
        method: Numerical differentiation of the exact offset.
        over: {n: [4], j: [2, 3], s: [2], x: [0], d_1: [1, -3], d_2: [2, 5]}
      lateral_fig6_before:
        label: Lateral position in Figure 6, before adjustment
        ref: Table 7
        symbol: 9 [ff]
        line: 363
        inferred: true
        printed: 48 * n^3 - 81 * n^2 + 33 * n
        reference: 9 * chain_cofactors("centred", n, 45°).lateral.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig6_after:
        label: Lateral position in Figure 6, after adjustment
        ref: Table 7
        symbol: 9 / P
        line: 363
        inferred: true
        note: >-
          It is the law of long chains with whole coefficients, which the next equation tests. The
          paper does not call it an approximation and states no bound; that it is said to hold from
          two sides on is judged once, as a claim.
        printed: &lateral_fig6 6 * n^3 + 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("centred", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {n: [2, 3, 5, 10]}
      lateral_fig6_long:
        label: Lateral position in Figure 6, as the law of long chains
        ref: Table 7
        symbol: 9 / P
        line: 363
        inferred: true
        printed: *lateral_fig6
        where:
          cofactors: &long_centred >-
            [chain_cofactors("centred", 7, 45°).lateral.after, chain_cofactors("centred", 8,
            45°).lateral.after, chain_cofactors("centred", 9, 45°).lateral.after,
            chain_cofactors("centred", 10, 45°).lateral.after]
          c: >-
            round(solve([[343, 49, 7, 1], [512, 64, 8, 1], [729, 81, 9, 1], [1000, 100, 10, 1]], 9 *
            cofactors))
        reference: c[1] * n^3 + c[2] * n^2 + c[3] * n
        method: >-
          The cubic through the adjusted chains of seven to ten sides, with its coefficients rounded
          to whole numbers.
        note: The cubic also has a constant of about 4, which the print leaves out.
        over: {n: [2, 3, 5, 10]}
      lateral_fig6_same_length:
        label: Lateral position in Figure 6, for the length n·l
        ref: Table 7
        symbol: 9 / P
        line: 363
        inferred: true
        printed: *lateral_fig6
        reference: 9 * chain_cofactors("centred", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {n: [2, 3, 5, 10]}
        note: It repeats the column before.
      lateral_fig7_before:
        label: Lateral position in Figure 7, before adjustment
        ref: Table 7
        symbol: 9 [ff]
        line: 364
        inferred: true
        printed: 36 * n^3 - 63 * n^2 + 27 * n
        reference: 9 * chain_cofactors("diagonal", n, 45°).lateral.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig7_after:
        label: Lateral position in Figure 7, after adjustment
        ref: Table 7
        symbol: 9 / P
        line: 364
        inferred: true
        note: >-
          It is the law of long chains with whole coefficients, which the next equation tests. The
          paper does not call it an approximation and states no bound; that it is said to hold from
          two sides on is judged once, as a claim.
        printed: &lateral_fig7 6 * n^3 - 6 * n
        reference: 9 * chain_cofactors("diagonal", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {n: [2, 3, 5, 10]}
      lateral_fig7_long:
        label: Lateral position in Figure 7, as the law of long chains
        ref: Table 7
        symbol: 9 / P
        line: 364
        inferred: true
        printed: *lateral_fig7
        where:
          cofactors: &long_diagonal >-
            [chain_cofactors("diagonal", 7, 45°).lateral.after, chain_cofactors("diagonal", 8,
            45°).lateral.after, chain_cofactors("diagonal", 9, 45°).lateral.after,
            chain_cofactors("diagonal", 10, 45°).lateral.after]
          c: >-
            round(solve([[343, 49, 7, 1], [512, 64, 8, 1], [729, 81, 9, 1], [1000, 100, 10, 1]], 9 *
            cofactors))
        reference: c[1] * n^3 + c[2] * n^2 + c[3] * n
        method: >-
          The cubic through the adjusted chains of seven to ten sides, with its coefficients rounded
          to whole numbers.
        note: The cubic also has a constant of about 4, which the print leaves out.
        over: {n: [2, 3, 5, 10]}
      lateral_fig7_same_length:
        label: Lateral position in Figure 7, for the length n·l
        ref: Table 7
        symbol: 9 / P
        line: 364
        inferred: true
        note: >-
          A chain of k squares has the length n·l with n = k/√2. The error is that of the column
          before.
        printed: &lateral_fig7_same 12 * sqrt(2) * n^3 - 6 * sqrt(2) * n
        where:
          n: k / sqrt(2)
        reference: 9 * chain_cofactors("diagonal", k, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        approximation: true
        over: {k: [2, 3, 5, 10]}
      lateral_fig7_same_length_long:
        label: Lateral position in Figure 7, as that law for the length n·l
        ref: Table 7
        symbol: 9 / P
        line: 364
        inferred: true
        printed: *lateral_fig7_same
        where:
          n: k / sqrt(2)
          cofactors: *long_diagonal
          c: >-
            round(solve([[343, 49, 7, 1], [512, 64, 8, 1], [729, 81, 9, 1], [1000, 100, 10, 1]], 9 *
            cofactors))
        reference: c[1] * k^3 + c[2] * k^2 + c[3] * k
        method: >-
          The cubic through the adjusted chains of seven to ten sides, with its coefficients rounded
          to whole numbers.
        over: {k: [2, 3, 5, 10]}
      lateral_fig8_60_before:
        label: Lateral position in Figure 8 at 60°, before adjustment
        ref: Table 7
        symbol: 9 [ff]
        line: 365
        inferred: true
        printed: 8 * n^3 + 9 * n^2 - 17 * n
        reference: 9 * chain_cofactors("double", n, 60°).lateral.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig8_60_after:
        label: Lateral position in Figure 8 at 60°, after adjustment
        ref: Table 7
        symbol: 9 / P
        line: 365
        inferred: true
        printed: 2 * n^3 + 9 * n^2 - 11 * n
        reference: 9 * chain_cofactors("double", n, 60°).lateral.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig8_60_same_length:
        label: Lateral position in Figure 8 at 60°, for the length n·l
        ref: Table 7
        symbol: 9 / P
        line: 365
        inferred: true
        printed: 2 * n^3 + 9 * n^2 - 11 * n
        reference: 9 * chain_cofactors("double", n, 60°).lateral.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig8_45_before:
        label: Lateral position in Figure 8 at 45°, before adjustment
        ref: Table 7
        symbol: 9 [ff]
        line: 366
        inferred: true
        printed: 24 * n^3 - 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("double", n, 45°).lateral.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig8_45_after:
        label: Lateral position in Figure 8 at 45°, after adjustment
        ref: Table 7
        symbol: 9 / P
        line: 366
        inferred: true
        printed: 6 * n^3 + 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("double", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig8_45_same_length:
        label: Lateral position in Figure 8 at 45°, for the length n·l
        ref: Table 7
        symbol: 9 / P
        line: 366
        inferred: true
        printed: 6 * n^3 + 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("double", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig9_before:
        label: Lateral position in Figure 9, before adjustment
        ref: Table 7
        symbol: 9 [ff]
        line: 367
        inferred: true
        printed: 24 * n^3 - 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("braced", n, 45°).lateral.before
        method: The cosine rule in the triangles of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig9_after:
        label: Lateral position in Figure 9, after adjustment
        ref: Table 7
        symbol: 9 / P
        line: 367
        inferred: true
        printed: 6 * n^3 + 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("braced", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      lateral_fig9_same_length:
        label: Lateral position in Figure 9, for the length n·l
        ref: Table 7
        symbol: 9 / P
        line: 367
        inferred: true
        printed: 6 * n^3 + 9 * n^2 - 15 * n
        reference: 9 * chain_cofactors("braced", n, 45°).lateral.after
        method: Least squares over all sides of the inferred chain.
        over: {n: [2, 3, 5, 10]}
      two_sides_check:
        label: The author's check for n = 2, on the five chains of Tables 6 and 7
        symbol: 1 / P(H)
        line: 373
        printed: s[chain]^2 * Q_K[chain]
        where:
          s: l * [1, sqrt(2) / 2, 1, 1, 1]
          Q_K: >-
            [2 * n + 2, 4 * n, 2 / 3 * n + 2, 2 * n + 2, 2 * n + 2]
          Q_H: >-
            [6 * n^3 + 9 * n^2 - 15 * n, 6 * n^3 - 6 * n, 2 * n^3 + 9 * n^2 - 11 * n, 6 * n^3 + 9 *
            n^2 - 15 * n, 6 * n^3 + 9 * n^2 - 15 * n] / 9
        reference: Q_H[chain]
        method: >-
          The polynomials of Table 7, against those of Table 6. It shows that they agree, not that
          they are right.
        over: {n: [2], chain: [1, 2, 3, 4, 5]}
    claims:
      formulas_hold_from_two:
        text: The polynomials of Tables 6 and 7 hold for every chain of two sides or more.
        line: 373
        inferred: true
        weaker_text: >-
          They are exact for Figures 8 and 9. For Figures 6 and 7, Table 6 gives the nearest whole
          number from three sides on.
        condition: >-
          round(chain_cofactors("centred", 2, 45°).direction.after) == 2 * 2 + 2 and
          round(chain_cofactors("diagonal", 2, 45°).direction.after) == 4 * 2
        weaker: >-
          round(chain_cofactors("centred", 3, 45°).direction.after) == 2 * 3 + 2 and
          round(chain_cofactors("diagonal", 3, 45°).direction.after) == 4 * 3 and
          abs(chain_cofactors("double", 2, 45°).direction.after - (2 * 2 + 2)) < 1e-6 and
          abs(chain_cofactors("braced", 2, 45°).direction.after - (2 * 2 + 2)) < 1e-6
        erratum:
          note: >-
            For two sides the inferred chains of Figures 6 and 7 give 6.46 and 8.89, where Table 6
            has 6 and 8. Long chains tend to 2n + 1.96 and 4n − 0.13, so the printed polynomials are
            these limits with whole coefficients. The author's check for n = 2 cannot show it, since
            Tables 6 and 7 are off by the same factor there.
        note: >-
          The polynomials have whole coefficients, so they are only asked to give the nearest whole
          number.
      same_ranking:
        text: The lateral error ranks the chains as the error of direction does.
        line: 371
        inferred: true
        note: >-
          Tried with ten sides, and fourteen for Figure 7: the equilateral chain is best, Figure 7
          is worst, and the other three are within 1 % of one another.
        condition: >-
          chain_cofactors("double", 10, 60°).lateral.after
          < chain_cofactors("double", 10, 45°).lateral.after
          < chain_cofactors("diagonal", 14, 45°).lateral.after
          and all(abs([chain_cofactors("centred", 10, 45°).lateral.after,
          chain_cofactors("braced", 10, 45°).lateral.after]
          / chain_cofactors("double", 10, 45°).lateral.after - 1) < 0.01)

  - title: Lateral error against error of length
    text: >-
      Table 8 gives the standard errors of the equilateral double chain, in units of the error m of
      one measured side. Those of direction and lateral position follow from Tables 6 and 7. For the
      error of length the paper states a linear law, e₀ + e₁L, but leaves its coefficients to an
      earlier paper. They are taken here from long chains of the inferred shape. The ratio 8,32
      follows if e₀ is rounded to 1.15.
    values:
      e_1:
        label: Growth of the cofactor of length for each side of a long chain
        symbol: e_1
        inferred: true
        formula: >-
          (chain_cofactors("double", 20, 60°).length.after
          - chain_cofactors("double", 15, 60°).length.after) / 5
      e_0:
        label: Constant term of the cofactor of length in a long chain
        symbol: e_0
        inferred: true
        formula: chain_cofactors("double", 20, 60°).length.after - 20 * e_1
    tables:
      table8:
        label: Standard errors of the equilateral double chain
        ref: Table 8
        line: 387
        row_wise:
          n: {symbol: n, label: Number of sides, cells: "2 | 5 | 10 | 15 | 20"}
          length:
            label: Error of length
            symbol: m_L / m
            inferred: true
            formula: sqrt(e_0 + e_1 * n)
            cells: "1,35 | 1,68 | 2,12 | 2,48 | 2,80"
          lateral:
            label: Lateral error
            symbol: m_Q / m
            formula: sqrt((2 * n^3 + 9 * n^2 - 11 * n) / 9)
            cells: "1,83 | 6,83 | 17,6 | 30,9 | 46,5"
          ratio:
            label: Their ratio
            symbol: m_Q / m_L
            inferred: true
            formula: lateral / length
            cells: "1,35 | 4,06 | 8,32 | 12,4 | 16,6"
          direction:
            label: Error of direction
            symbol: 'l \, m_\tau / m'
            formula: sqrt(2 / 3 * n + 2)
            cells: "1,83 | 2,31 | 2,94 | 3,46 | 3,91"
        cells:
          lateral[5]:
            erratum:
              read: "46,4"
              note: >-
                The polynomial of Table 7 and the chain itself both give 46.40. The ratio 16,6 below
                it fits either value.
    equations:
      ratio_of_variances:
        label: The ratio that is said to be of the second degree in L
        symbol: (m_Q / m_L)^2
        line: 377
        printed: P_H / P_F
        where:
          P_H: 1 / chain_cofactors("double", n, 60°).lateral.after
          P_F: 1 / chain_cofactors("double", n, 60°).length.after
        reference: (2 * n^3 + 9 * n^2 - 11 * n) / 9 / chain_cofactors("double", n, 60°).length.after
        method: The variance of the lateral position over that of the length.
        over: {n: [5, 10, 20]}
        erratum:
          read: P_F / P_H
          note: >-
            The paper has just given 1/P(H) as a cubic and 1/P(F) as linear, so it is P(F)/P(H) that
            grows with the square of the length. The law that it draws from this is stated rightly.
    second_opinions:
      length_of_two:
        of: table8.length[1]
        formula: sqrt(chain_cofactors("double", 2, 60°).length.after)
        method: Least squares over the 12 sides of the inferred chain.
        inferred: true
        erratum:
          note: >-
            For n = 2 the chain is a regular hexagon, whose diameter has the cofactor 5/3. The print
            follows the law of long chains, n/3 + 1.155, which is too large for one so short. It is
            an approximation, and no slip of arithmetic.
      ratio_of_two:
        of: table8.ratio[1]
        formula: >-
          sqrt(chain_cofactors("double", 2, 60°).lateral.after
          / chain_cofactors("double", 2, 60°).length.after)
        method: Least squares over the 12 sides of the inferred chain.
        inferred: true
        erratum:
          same_as: length_of_two
          note: The exact ratio is √2. The print uses the approximate error of length above it.
      length_of_five:
        of: table8.length[2]
        formula: sqrt(chain_cofactors("double", 5, 60°).length.after)
        method: Least squares over the 33 sides of the inferred chain.
        inferred: true
      lateral_of_ten:
        of: table8.lateral[3]
        formula: sqrt(chain_cofactors("double", 10, 60°).lateral.after)
        method: Least squares over the 68 sides of the inferred chain.
        inferred: true
      direction_of_twenty:
        of: table8.direction[5]
        formula: sqrt(chain_cofactors("double", 20, 60°).direction.after)
        method: Least squares over the 138 sides of the inferred chain.
        inferred: true
    claims:
      length_law:
        text: The variance of a chain's length grows in proportion to that length.
        line: 406
        inferred: true
        note: In the equilateral chain it grows at the same rate from 5 sides to 10 as from 15 to 20.
        condition: >-
          abs((chain_cofactors("double", 10, 60°).length.after
          - chain_cofactors("double", 5, 60°).length.after) / (5 * e_1) - 1) < 0.01
      lateral_law:
        text: The variance of the lateral position grows with the cube of the length.
        line: 408
        note: From 15 sides to 20 the power is already 2.8, and it tends to 3.
        condition: 2.5 < 2 * ln(table8.lateral[5] / table8.lateral[4]) / ln(20 / 15) < 3.5
      ratio_law:
        text: The ratio of lateral error to error of length is in essence proportional to the length.
        line: 381
        note: From five sides on it is 0.83 n, within 3 %.
        condition: max(table8.ratio[2:5] / table8.n[2:5]) < 1.03 * min(table8.ratio[2:5] / table8.n[2:5])
    figures:
      chain_errors:
        label: Standard errors of the equilateral double chain, with the values of Table 8.
        inferred: true
        reconstruction: false
        x_axis: {label: Number of sides $n$, variable: n, from: 2, to: 20, whole: true}
        y_axis: {label: Error in units of $m$, log: true}
        curves:
          - {y: 'sqrt(chain_cofactors("double", n, 60°).lateral.after)', label: m_Q}
          - {y: 'sqrt(chain_cofactors("double", n, 60°).direction.after)', label: $l·m_τ$, style: dashed}
          - {y: 'sqrt(chain_cofactors("double", n, 60°).length.after)', label: m_L, style: dash-dot}
        markers:
          - {x: table8.n, y: table8.lateral, as_printed: true, mark: ring, legend: Table 8}
          - {x: table8.n, y: table8.direction, as_printed: true, mark: ring}
          - {x: table8.n, y: table8.length, as_printed: true, mark: ring}
