// Paints one panel of a chart. Java has decided its axes, lines and markers: see PageCharts.

const LINE_WIDTH = 1.6;
const MARKER = 9;
const MOST_FIRM_BARS = 25;
const [INK, SOFT] = ["#1b1f24", "#59636e"];

function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const line = (points, stroke, more = {}) => svg("path", {d: "M" + points.join("L"), stroke, fill: "none", ...more});
const text = (words, x, y, more = {}) => svg("text", {x, y, "text-anchor": "middle", fill: SOFT, ...more}, words);
const penOf = ({dash}) => ({"stroke-width": LINE_WIDTH, "stroke-dasharray": dash.map(length => LINE_WIDTH * length).join(" ") || "none"});

function marker({marker: d, colour}, x, y, size = 1) {
  return svg("path", {d, class: "marker", transform: `translate(${x} ${y}) scale(${0.85 * size})`, stroke: colour, "stroke-width": 1.6 / size, fill: "transparent"});
}

const legendMark = (style, x, y) => [line([[x - 17, y], [x + 17, y]], style.colour, penOf(style)), marker(style, x, y)];

/** From 0 at a scale's low end to 1 at its high, as in Scale.share. */
function share({log, ends: [low, high, zero]}, value) {
  const at = !log ? value : value > 0 ? Math.log10(value) : zero ?? low;
  return Math.max(0, Math.min(1, (at - low) / (high - low)));
}

/** On up to three lines of at most `characters`, broken after a colon, comma, dash or space. */
function wrapLabel(label, characters) {
  const lines = [""];
  for (const piece of label.split(/(?<=[:, (/-])/)) {
    if (lines.at(-1) && lines.at(-1).length + piece.length > characters) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.slice(0, 3).map(part => (part.length > characters ? part.slice(0, characters - 1) + "…" : part));
}

function paintAxes(x, y, box, across, up) {
  const slot = (box.right - box.left) / x.ticks.length;
  const stride = Math.ceil((x.named ? 40 : 7 * Math.max(...x.labels.map(label => label.length))) / slot);
  return [
    ...y.ticks.flatMap((tick, i) => [line([[box.left, up(tick)], [box.right, up(tick)]], "#eceff2"),
      text(y.labels[i], box.left - 6, up(tick), {class: "y-tick", "text-anchor": "end", dy: 4})]),
    line([[box.left, box.top], [box.left, box.bottom], [box.right, box.bottom]], SOFT),
    ...x.ticks.flatMap((tick, i) => (i % stride ? [] : [line([[across(tick), box.bottom], [across(tick), box.bottom + 4]], SOFT),
      ...(x.named ? wrapLabel(x.labels[i], (slot * stride) / 6.2) : [x.labels[i]]).map((part, row) => text(part, across(tick), box.bottom + 17 + 13 * row, {class: "x-tick"}))])),
    text(x.title, (box.left + box.right) / 2, box.bottom + (x.named ? 62 : 36), {fill: INK, "font-size": 13}),
    text(y.title, 0, 0, {fill: INK, "font-size": 13, transform: `translate(12 ${(box.top + box.bottom) / 2}) rotate(-90)`}),
  ];
}

/** A mark is [x, y, the size of its marker, its cell, low, high]. */
function paintSeries({x, y, tip}, runs, protocol, across, up) {
  const style = data.styles[protocol];
  const marks = runs.flat();
  const isZero = value => y.log && value === 0;
  const bars = marks.filter(([, value, , , low, high]) => isZero(value) || up(low) - up(high) > MARKER);
  const joined = runs.flatMap(run => (x.ends[2] !== null && run[0][0] === 0 ? [run.slice(0, 1), run.slice(1)] : [run])).filter(run => run.length > 1);
  return svg("g", {"data-protocol": data.protocols[protocol]},
    ...joined.map(run => line(run.map(([at, value]) => [across(at), up(value)]), style.colour, {class: "run", ...penOf(style)})),
    ...bars.map(([at, , , , low = 0, high = 0]) => line([[across(at), up(low)], [across(at), up(high)]], style.colour, {class: "bar", opacity: marks.length > MOST_FIRM_BARS ? 0.35 : 1})),
    // A log axis never reaches 0, so a bar that does ends in an arrowhead.
    ...bars.filter(([, value, , , low]) => isZero(value) || isZero(low)).map(([at, , size]) =>
      line([-1, 0, 1].map(side => [across(at) + 3.5 * side * Math.max(1, size), up(0) - 7 * Math.abs(side)]), style.colour, {class: "arrow"})),
    ...marks.filter(([, value, size]) => size > 0 && !isZero(value)).map(([at, value, size]) => marker(style, across(at), up(value), size)),
    ...marks.filter(([, , , cell]) => cell >= 0).map(([at, value, , cell]) =>
      svg("circle", {class: "point", cx: across(at), cy: up(value), r: 7, fill: "transparent", "data-cell": cell}, svg("title", {}, tip(cell)))));
}

/** A saturated time has no place on the scale, so it is marked in a band above it. */
function paintSaturated(label, rows, box, across, top) {
  return rows.length === 0 ? [] : [
    svg("rect", {x: box.left, y: top, width: box.right - box.left, height: box.top - top - 2, fill: "#f1f3f5"}),
    text(label, box.left + 4, top + 12, {"text-anchor": "start", "font-size": 11}),
    ...rows.flatMap(([protocol, places], row) => places.map(at => marker(data.styles[protocol], across(at), top + 8 + 11 * row))),
  ];
}

/** A figure is {x, y, panel, tip}; `above` is the room left free over the panel. */
function paint(figure, width, height, above = 0) {
  const {x, y, panel} = figure;
  const saturated = shownProtocols().map(protocol => [protocol, panel.saturated[protocol]]).filter(([, places]) => places.length > 0);
  const box = {left: 66, right: width - 20, top: above + 16 + (saturated.length ? 8 + 11 * saturated.length : 0), bottom: height - (x.named ? 68 : 42)};
  const across = value => box.left + (box.right - box.left) * share(x, value);
  const up = value => box.bottom - (box.bottom - box.top) * share(y, value);
  return svg("svg", {width, height, role: "img", "aria-label": `${y.title} against ${x.title}`, "font-size": 12, "font-family": "Helvetica, Arial, sans-serif"},
    svg("rect", {width, height, fill: "#fff"}),
    ...paintAxes(x, y, box, across, up),
    ...panel.rules.flatMap(([at, label]) => [line([[across(at), box.top], [across(at), box.bottom]], SOFT, {"stroke-dasharray": "1 3"}), text(label, across(at), box.top - 3)]),
    ...paintSaturated(panel.band, saturated, box, across, above + 16),
    ...shownProtocols().map(protocol => paintSeries(figure, panel.series[protocol], protocol, across, up)));
}
