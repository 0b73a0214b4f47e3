// The section to scale. y runs to the right and z up, unless the drawing is turned.

function solid(kind, round, width, depth) {
  return round
    ? svg("circle", { class: kind, r: depth / 2 })
    : svg("rect", { class: kind, x: -width / 2, y: -depth / 2, width, height: depth });
}

// Centred on (x, y). `angle` is the direction that points up, in radians from +z towards +y.
function sectionMarks({ shape, bars }, x, y, scale, angle = 0, named = true) {
  const { round, b, h, t } = shape;
  const body = svg(
    "g",
    { transform: `translate(${x} ${y}) rotate(${(-angle * 180) / Math.PI})` },
    t > 0 && solid("steel", round, b * scale, h * scale),
    solid(t > 0 ? "core" : "concrete", round, (b - 2 * t) * scale, (h - 2 * t) * scale),
    bars.map(([along, up, diameter]) =>
      svg("circle", { class: "steel", cx: along * scale, cy: -up * scale, r: (diameter * scale) / 2 }),
    ),
  );
  const axis = (name, size, turn) => {
    const [dx, dy, reach] = [Math.sin(turn - angle), -Math.cos(turn - angle), (size * scale) / 2 + 8];
    return [
      line("centre", x - reach * dx, y - reach * dy, x + reach * dx, y + reach * dy),
      label(x + (reach + 8) * dx, y + (reach + 8) * dy + 4, name, "middle", "title"),
    ];
  };
  return [body, named && [axis("z", h, 0), axis("y", b, Math.PI / 2)]];
}

function dimension(x1, y1, x2, y2) {
  return [
    line("axis", x1, y1, x2, y2),
    line("axis", x1 - 3, y1 + 3, x1 + 3, y1 - 3),
    line("axis", x2 - 3, y2 + 3, x2 + 3, y2 - 3),
  ];
}

function sectionDrawing(section) {
  const { round, b, h, t } = section.shape;
  const [x, y, scale] = [120, 106, 156 / Math.max(b, h)];
  const [halfWidth, halfDepth] = [(b * scale) / 2, (h * scale) / 2];
  const [below, beside] = [y + halfDepth + 16, x - halfWidth - 16];
  const sizes = [`${round ? "D" : "b"} = ${b}`, t > 0 && `t = ${t}`].filter(Boolean).join(", ");
  return drawing(
    230,
    222,
    sectionMarks(section, x, y, scale),
    dimension(x - halfWidth, below, x + halfWidth, below),
    label(x, below + 14, sizes),
    !round && dimension(beside, y - halfDepth, beside, y + halfDepth),
    !round && svg("g", { transform: `rotate(-90 ${beside - 6} ${y})` }, label(beside - 6, y, `h = ${h}`)),
  );
}
