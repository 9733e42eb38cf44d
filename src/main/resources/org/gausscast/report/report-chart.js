// One chart's ECharts options.

const MARKER_SIZE = 9;
const MARKER_ROOM = 11;
const MARKERS_ON_CURVE = 3;
const MOST_FIRM_BARS = 25;
const FONT = "Helvetica, Arial, sans-serif";

const styleOf = protocol => data.styles[protocol];
const dashOf = style => style.dash.map(length => 1.6 * length);

const tidy = value => Number(value.toPrecision(10));

function decades(low, high) {
  const top = Math.ceil(Math.log10(high));
  return {min: tidy(10 ** Math.min(top - 1, Math.floor(Math.log10(low)))), max: tidy(10 ** top)};
}

/** Limits and ticks on multiples of 1, 2 or 5 times a power of ten. */
function roundRange(low, high, ticks, finest = 0) {
  const rough = Math.max(finest, (high - low) / ticks);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const interval = tidy(magnitude * [1, 2, 5, 10].find(factor => factor * magnitude >= rough * 0.999));
  return {min: tidy(Math.floor(tidy(low / interval)) * interval), max: tidy(Math.ceil(tidy(high / interval)) * interval), interval};
}

/** A log axis shows 0 a decade before its first tick. */
const zeroOnLog = values => (values[0] === 0 ? tidy(decades(values.find(value => value > 0), values.at(-1)).min / 10) : null);

function numericAxis(values, logarithmic, width) {
  if (logarithmic) return {type: "log", ...decades(zeroOnLog(values) ?? values[0], values.at(-1))};
  const low = values[0] < values.at(-1) ? values[0] : Math.max(0, values[0] - 1);
  return {type: "value", ...roundRange(low, values.at(-1) || 1, width < 400 ? 5 : 8, values.every(Number.isInteger) ? 1 : 0)};
}

/** Round limits that hold every estimate, so that a measure's panels can share one axis. */
function axisRange(measure, estimates, logarithmic) {
  const values = estimates.flat().filter(value => value !== null && (!logarithmic || value > 0));
  const high = measure.share ? 1 : values.reduce((a, b) => Math.max(a, b), 0) || 1;
  const low = values.reduce((a, b) => Math.min(a, b), high);
  if (logarithmic) return decades(low, high);
  return roundRange(measure.key !== "coverage" ? 0 : low === 1 ? 0.9 : Math.max(0, low), high, 5);
}

function tickLabel(measure, value) {
  if (measure.share) return tidy(100 * value) + "%";
  return value >= 1e4 ? value.toLocaleString("en-US", {notation: "compact", maximumFractionDigits: 2}) : String(tidy(value));
}

/** On up to three lines of so many characters, broken after a colon, comma, dash or space. */
function wrapLabel(label, characters) {
  const lines = [""];
  for (const piece of label.split(/(?<=[:, (/-])/)) {
    if (lines.at(-1) && lines.at(-1).length + piece.length > characters) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.slice(0, 3).map(line => (line.length > characters ? line.slice(0, characters - 1) + "…" : line)).join("\n");
}

function estimateLabel({key}, [, value, low, high, row]) {
  if (row === undefined) return Number((100 * value).toPrecision(4)) + "%";
  const text = suffix => measures[key + suffix].texts[row];
  return text("") + (low === high ? "" : ` (${text("_low")} to ${text("_high")})`);
}

/**
 * A panel is {measure, x, range, logX, logY, series}. Each series is {protocol, runs}: only the
 * points of one run are joined. A point is [x, value, low, high, row], where x is a number or the index of a
 * category. Its changes are [x, label] pairs, each drawn as an upright rule. A curve has few markers.
 */
function chartOptions(panel, width, height, above = 0) {
  const {measure, x} = panel;
  const zero = panel.logX ? zeroOnLog(x.values.map(parseFloat)) : null;
  const axis = {
    nameLocation: "middle",
    nameTextStyle: {color: "#1b1f24", fontSize: 13},
    axisLine: {show: true, onZero: false, lineStyle: {color: "#59636e"}},
    splitLine: {lineStyle: {color: "#eceff2"}},
  };
  const slot = (width - 80) / x.values.length;
  const xAxis = x.numeric
    ? {...numericAxis(x.values.map(parseFloat), panel.logX, width), axisLabel: {hideOverlap: true, formatter: value => (tidy(value) === zero ? 0 : tidy(value)) + x.unit}}
    : {type: "category", data: x.values,
       axisLabel: slot < 36 ? {hideOverlap: true} : {interval: 0, lineHeight: 13, formatter: label => wrapLabel(label, slot / 6.4)}};
  const gap = x.numeric ? 0 : Math.min(16, (0.7 * slot) / panel.series.length);
  const top = above + (panel.series.some(series => series.saturated.length) ? 22 + 11 * panel.series.length : 14);
  const grid = {left: 66, right: 22, top, bottom: x.numeric ? 46 : 70};
  const pixels = {x: x.numeric ? pixelScale(xAxis, panel.logX, width - grid.left - grid.right) : index => index * slot,
                  y: pixelScale(panel.range, panel.logY, height - top - grid.bottom)};
  const offsets = panel.curve ? fewMarkers(panel) : x.numeric ? markersApart(panel, pixels) : null;
  return {
    animation: false,
    textStyle: {fontFamily: FONT},
    aria: {enabled: true, label: {description: `${measure.title} against ${x.title}. The table below has the figures.`}},
    grid,
    xAxis: {...axis, ...xAxis, name: x.title, nameGap: x.numeric ? 27 : 52},
    yAxis: {...axis, ...panel.range, type: panel.logY ? "log" : "value", name: measure.title, nameGap: 50,
            axisLabel: {formatter: value => tickLabel(measure, value)}},
    tooltip: {trigger: "axis", confine: true, formatter: hits => tooltip(panel, hits, zero)},
    series: panel.series.flatMap((series, place) => {
      const shift = gap * (place - (panel.series.length - 1) / 2);
      const {protocol, runs} = series;
      const offsetOf = point => (offsets ? offsets.get(point) : shift);
      return [errorBars(panel, {protocol, points: runs.flat()}, shift, pixels.y),
              ...runs.map(points => line(panel, {protocol, points}, offsetOf)),
              ...(series.saturated.length ? [saturatedMarks(panel, series, place)] : [])];
    }).concat(panel.changes.length ? [rules(panel.changes)] : [],panel.logX || panel.logY ? [corner(xAxis.min ?? 0, panel.range.min)] : []),
  };
}

/** From a value to its distance along an axis; one beyond the ends stops there. */
function pixelScale({min, max}, logarithmic, length) {
  const warp = logarithmic ? Math.log : value => value;
  return value => (length * (warp(Math.min(max, Math.max(min, value))) - warp(min))) / (warp(max) - warp(min));
}

/**
 * Each point's marker's shift, or nothing if it has none. Markers that would pile up stand side by
 * side if there is room, and otherwise take turns.
 */
function markersApart(panel, pixels) {
  const columns = new Map();
  for (const point of panel.series.flatMap(series => series.runs.flat())) columns.set(point[0], [...(columns.get(point[0]) ?? []), point]);
  const places = [...columns.keys()].sort((a, b) => a - b);
  const offsets = new Map();
  let [last, turn] = [-Infinity, 0];
  places.forEach((place, i) => {
    const at = pixels.x(place);
    if (at - last < MARKER_ROOM) return;
    const room = Math.min(at - last, i + 1 < places.length ? pixels.x(places[i + 1]) - at : Infinity);
    [last, turn] = [at, turn + 1];
    const piles = [];
    for (const point of columns.get(place)) {
      (piles.find(pile => Math.abs(pixels.y(pile[0][1]) - pixels.y(point[1])) < MARKER_ROOM / 2) ?? piles[piles.push([]) - 1]).push(point);
    }
    for (const pile of piles) {
      const half = (MARKER_ROOM * (pile.length - 1)) / 2;
      const first = Math.max(-at, Math.min(-half, pixels.x(Infinity) + 14 - at - 2 * half));
      if (pile.length > 1 && (pile.length + 1) * MARKER_ROOM > room && places.length >= pile.length) offsets.set(pile[turn % pile.length], 0);
      else pile.forEach((point, n) => offsets.set(point, first + MARKER_ROOM * n));
    }
  });
  return offsets;
}

/** A few markers on each curve, set off from those of the others. */
function fewMarkers({series, x}) {
  const offsets = new Map();
  const marksAt = new Map();
  series.forEach(({runs: [points = []]}, place) => {
    for (let i = 0; i < MARKERS_ON_CURVE; i++) {
      const point = points[Math.floor((points.length * (i + (place + 0.5) / series.length)) / MARKERS_ON_CURVE)];
      if (!point || offsets.has(point)) continue;
      const earlier = marksAt.get(String(point)) ?? 0;
      offsets.set(point, (point[0] >= x.values.at(-1) ? -1 : 1) * MARKER_ROOM * earlier);
      marksAt.set(String(point), earlier + 1);
    }
  });
  return offsets;
}

/** ECharts rounds the end of a log axis to the decimals of its data, which can make it 0. */
function corner(x, y) {
  return {type: "scatter", data: [[x, y]], symbolSize: 0, silent: true, tooltip: {show: false}};
}

/** A saturated time has no place on the scale, so it is marked in a row of its own above it. */
function saturatedMarks(panel, {protocol, saturated}, place) {
  const style = styleOf(protocol);
  const isFirst = panel.series.findIndex(series => series.saturated.length) === place;
  const lift = -11 * (place + 1);
  return {
    type: "scatter", name: data.protocols[protocol], clip: false, symbol: "path://" + style.marker, symbolSize: 8, symbolOffset: [0, lift],
    itemStyle: {color: style.colour, borderColor: style.colour, opacity: 1}, emphasis: {disabled: true}, tooltip: {show: false},
    data: saturated.map(x => [x, panel.range.max]),
    markLine: isFirst ? {silent: true, symbol: "none", precision: 10, lineStyle: {color: "#59636e", type: "dashed"}, data: [{yAxis: panel.range.max}],
      label: {position: "insideStartTop", formatter: "Saturated: no steady value", color: "#59636e", fontSize: 11}} : undefined,
  };
}

function rules(changes) {
  return {type: "scatter", data: [], markLine: {
    silent: true, symbol: "none", precision: 10, lineStyle: {color: "#59636e", type: "dotted"},
    label: {position: "end", distance: 1, color: "#59636e", fontSize: 11, formatter: "{b}"},
    data: changes.map(([xAxis, name]) => ({xAxis, name})),
  }};
}

function line(panel, {protocol, points}, offsetOf) {
  const style = styleOf(protocol);
  return {
    type: "line",
    name: data.protocols[protocol],
    data: points,
    step: panel.curve?.step ?? false,
    symbol: "path://" + style.marker,
    symbolSize: (point, {dataIndex}) => (offsetOf(points[dataIndex]) === undefined ? 0 : MARKER_SIZE),
    symbolOffset: (point, {dataIndex}) => [offsetOf(points[dataIndex]) ?? 0, 0],
    showAllSymbol: true,
    clip: false,
    itemStyle: {color: style.marker.endsWith("Z") ? "#fff" : "transparent", borderColor: style.colour, borderWidth: 1.6},
    lineStyle: {color: style.colour, width: panel.x.numeric ? 1.6 : 0, type: style.dash.length ? dashOf(style) : "solid"},
    emphasis: {disabled: true},
  };
}

/** Each is a thin marker, stretched from one bound to the other. */
function errorBars(panel, {protocol, points}, shift, pixelOf) {
  const length = ([, , low, high]) => pixelOf(high) - pixelOf(low);
  return {
    type: "scatter",
    name: data.protocols[protocol],
    silent: true,
    clip: false,
    tooltip: {show: false},
    // A shorter bar would lie under its marker.
    data: points.filter(point => (point[2] ?? null) !== null && length(point) > MARKER_SIZE),
    symbol: "rect",
    symbolSize: point => [1.3, length(point)],
    symbolOffset: point => [shift, pixelOf(point[1]) - pixelOf(point[2]) - length(point) / 2],
    itemStyle: {color: styleOf(protocol).colour, opacity: points.length <= MOST_FIRM_BARS ? 1 : 0.35},
  };
}

/** Built from nodes, not markup, because the names are the user's text. */
function tooltip(panel, hits, zero) {
  const lines = hits.filter(hit => hit.seriesType === "line");
  if (lines.length === 0) return "";
  const at = lines[0].value[0] === zero ? 0 : lines[0].value[0];
  return element("div", {},
    element("strong", {}, `${panel.x.title}: ${panel.x.numeric ? at + panel.x.unit : panel.x.values[at]}`),
    ...lines.map(hit => element("div", {}, `${hit.seriesName}: ${estimateLabel(panel.measure, hit.value)}`)));
}
