format: 1
source: {title: A triangular plot}
sections:
  - values:
      area: {printed: "84,0", formula: "triangle_area(13, 14, 15)"}
