// One chart: its ECharts options, and its export.

// Okabe and Ito's colours. Outlined markers of different sizes stay apart where series coincide.
const COLOURS = ["#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#333333", "#56B4E9"];
const MARKERS = [
  "M-4 -4H4V4H-4Z",
  "M-5 0A5 5 0 1 0 5 0A5 5 0 1 0 -5 0Z",
  "M0 -5L5 4H-5Z",
  "M0 -6L6 0L0 6L-6 0Z",
  "M0 5L5 -4H-5Z",
  "M-4 -4L4 4M-4 4L4 -4",
  "M0 -5V5M-5 0H5",
  "M-4 -5L5 0L-4 5Z",
];
const MARKER_SIZES = [6, 11, 9, 13, 10, 6, 10, 9];
const DASHES = [[], [11, 3], [6, 3], [2, 3], [9, 3, 2, 3], [4, 4]];
const PIXELS_PER_MARKER = 22;
const MOST_CAPPED_BARS = 25;
const FONT = "Helvetica, Arial, sans-serif";

const APPROXIMATE = " Its intervals are approximate.";
const EARLY_ENDS = ` Failed ${UNITS} count too, and often end early.`;
const OF_SUCCESSES = {key: "steps_success", choice: "Mean of successful " + UNITS, axis: "Steps, successful " + UNITS,
  note: "The mean time until every healthy node was reached. There is no point where none succeeded." + APPROXIMATE};
const OF_ALL = {key: "steps", choice: "Mean of all " + UNITS, axis: "Steps, all " + UNITS,
  note: "The mean time until the last node reached." + EARLY_ENDS + APPROXIMATE};
const STEP_MEASURES = [
  ...(hasTraffic ? [OF_ALL, OF_SUCCESSES] : [OF_SUCCESSES, OF_ALL]),
  ...[50, 90, 99].map(percent => ({key: "steps_p" + percent, choice: percent + "th percentile", axis: `Steps, ${percent}th percentile`,
   note: `The time that ${percent}% of all ${UNITS} did not exceed.` + EARLY_ENDS})),
].map(measure => ({...measure, title: hasTraffic ? "Latency" : "Steps", isTime: true})).filter(hasValues);

const SUCCESS = {key: "success", title: "Success", axis: "Successful " + UNITS, share: true, note: `The ${UNITS} that reached every healthy node.`};
const COVERAGE = {key: "coverage", title: "Coverage", axis: "Healthy nodes reached", share: true, note: "The mean share of healthy nodes reached."};
const MESSAGES = {key: "messages", title: "Messages", axis: "Messages",
  note: "The mean number of payload transmissions. A protocol that reaches fewer nodes sends fewer." + APPROXIMATE};
const UNDER_LOAD = [
  {key: "link_load_max", title: "Busiest link", axis: "Load offered to the busiest link", note: "Above 1 it is offered more than it can carry."},
  {key: "throughput", title: "Throughput", axis: "Successful broadcasts a step", note: "Those that ended in the measured window."},
  {key: "unicast_steps", title: "Unicast latency", axis: "Steps", isTime: true, note: "The mean time of the background packets that arrived."},
];

const measuresWith = steps =>
  (hasTraffic ? [steps, ...UNDER_LOAD, SUCCESS, COVERAGE, MESSAGES] : [SUCCESS, COVERAGE, steps, MESSAGES]).filter(m => m && hasValues(m));

function styleOf(protocol) {
  return {
    colour: COLOURS[protocol % COLOURS.length],
    marker: MARKERS[protocol % MARKERS.length],
    size: MARKER_SIZES[protocol % MARKERS.length],
    dash: DASHES[protocol % DASHES.length],
  };
}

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

function numericAxis(values, logarithmic, width) {
  if (logarithmic) return {type: "log", ...decades(values.find(value => value > 0), values.at(-1))};
  return {type: "value", ...roundRange(values[0], values.at(-1), width < 400 ? 5 : 8, values.every(Number.isInteger) ? 1 : 0)};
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

function estimateLabel(measure, [value, low, high]) {
  const format = measure.share ? percent : number;
  return format(value) + (low === null || low === high ? "" : ` (${format(low)} to ${format(high)})`);
}

/**
 * A panel is {measure, x, range, logX, logY, series}. Each series is {protocol, runs}: only the
 * points of one run are joined. A point is [x, value, low, high], where x is a number or the index of a
 * category. Its changes are [x, label] pairs, each drawn as an upright rule.
 */
function chartOptions(panel, width) {
  const {measure, x} = panel;
  const axis = {
    nameLocation: "middle",
    nameTextStyle: {color: "#1b1f24", fontSize: 13},
    axisLine: {show: true, onZero: false, lineStyle: {color: "#59636e"}},
    splitLine: {lineStyle: {color: "#eceff2"}},
  };
  const slot = (width - 80) / x.values.length;
  const xAxis = x.numeric
    ? {...numericAxis(x.values.map(parseFloat), panel.logX, width), axisLabel: {hideOverlap: true, formatter: value => tidy(value) + x.unit}}
    : {type: "category", data: x.values,
       axisLabel: slot < 36 ? {hideOverlap: true} : {interval: 0, lineHeight: 13, formatter: label => wrapLabel(label, slot / 6.4)}};
  const gap = x.numeric || x.key === "protocol" ? 0 : Math.min(16, (0.7 * slot) / panel.series.length);
  return {
    animation: false,
    textStyle: {fontFamily: FONT},
    aria: {enabled: true, label: {description: `${measure.title} against ${x.title}. The table below has the figures.`}},
    grid: {left: 66, right: 16, top: panel.series.some(series => series.saturated.length) ? 22 + 11 * panel.series.length : 14, bottom: x.numeric ? 46 : 70},
    xAxis: {...axis, ...xAxis, name: x.title, nameGap: x.numeric ? 27 : 52},
    yAxis: {...axis, ...panel.range, type: panel.logY ? "log" : "value", name: measure.axis, nameGap: 50,
            axisLabel: {formatter: value => tickLabel(measure, value)}},
    tooltip: {trigger: "axis", confine: true, formatter: hits => tooltip(panel, hits)},
    series: panel.series.flatMap((series, place) => {
      const shift = gap * (place - (panel.series.length - 1) / 2);
      const {protocol, runs} = series;
      return [...runs.map(points => line(panel, {protocol, points}, runs.flat().length, shift, width)),
              errorBars(panel, {protocol, points: runs.flat()}, shift),
              ...(series.saturated.length ? [saturatedMarks(panel, series, place)] : [])];
    }).concat(panel.changes.length ? [rules(panel.changes)] : [],panel.logX || panel.logY ? [corner(xAxis.min ?? 0, panel.range.min)] : []),
  };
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

function line(panel, {protocol, points}, total, shift, width) {
  const style = styleOf(protocol);
  const every = panel.x.numeric ? Math.ceil((total * PIXELS_PER_MARKER) / width) : 1;
  return {
    type: "line",
    name: data.protocols[protocol],
    data: points,
    symbol: "path://" + style.marker,
    symbolSize: (point, {dataIndex}) => (!panel.x.numeric ? 10 : dataIndex % every === 0 ? style.size : 0),
    symbolOffset: [shift, 0],
    showAllSymbol: true,
    clip: false,
    itemStyle: {color: panel.x.numeric ? "transparent" : style.colour, borderColor: style.colour, borderWidth: 1.6},
    label: {show: panel.x.key === "protocol" && width > 75 * panel.x.values.length, position: "right", distance: 8, offset: [0, -6], color: "#1b1f24",
            formatter: ({value}) => (panel.measure.share ? percent : number)(value[1])},
    lineStyle: {color: style.colour, width: panel.x.numeric ? 1.6 : 0, type: style.dash.length ? style.dash : "solid"},
    emphasis: {disabled: true},
  };
}

function errorBars(panel, {protocol, points}, shift) {
  const cap = points.length > MOST_CAPPED_BARS ? 0 : 3;
  const within = value => Math.min(panel.range.max, Math.max(panel.range.min, value));
  return {
    type: "custom",
    name: data.protocols[protocol],
    silent: true,
    tooltip: {show: false},
    encode: {x: 0, y: 1},
    data: points.filter(([, , low, high]) => low !== null && low !== high),
    renderItem(unused, api) {
      const [centre, low] = api.coord([api.value(0), within(api.value(2))]);
      const high = api.coord([api.value(0), within(api.value(3))])[1];
      const at = centre + shift;
      // A bar this short would only smudge its marker.
      if (low - high < 3) return undefined;
      return {
        type: "polyline",
        shape: {points: [[at - cap, low], [at + cap, low], [at, low], [at, high], [at - cap, high], [at + cap, high]]},
        style: {stroke: styleOf(protocol).colour, fill: "none", lineWidth: 1, opacity: cap ? 1 : 0.35},
      };
    },
  };
}

/** Built from nodes, not markup, because the names are the user's text. */
function tooltip(panel, hits) {
  const lines = hits.filter(hit => hit.seriesType === "line");
  if (lines.length === 0) return "";
  const at = lines[0].value[0];
  return element("div", {},
    element("strong", {}, `${panel.x.title}: ${panel.x.numeric ? at + panel.x.unit : panel.x.values[at]}`),
    ...lines.map(hit => element("div", {}, `${hit.seriesName}: ${estimateLabel(panel.measure, hit.value.slice(1))}`)));
}

/** Draws the chart again at a size for print, with a legend of its own. */
function exportChart(panel, format) {
  const width = 640;
  const chart = echarts.init(element("div"), null, {renderer: format === "svg" ? "svg" : "canvas", width, height: 420});
  const options = chartOptions(panel, width);
  const names = panel.series.map(series => data.protocols[series.protocol]);
  const legendRows = Math.ceil(names.reduce((sum, name) => sum + 52 + 6.2 * name.length, 0) / (width - 60));
  const top = panel.title ? 28 : 6;
  options.grid.top = top + 24 * legendRows + 12;
  chart.setOption({
    ...options,
    backgroundColor: "#fff",
    title: {text: panel.title, left: "center", top: 4, textStyle: {fontSize: 14}},
    legend: {top, data: names, itemWidth: 30, itemHeight: 12, itemStyle: {borderWidth: 1.6}},
  });
  const href = format === "svg"
    ? "data:image/svg+xml;charset=utf-8," + encodeURIComponent(new XMLSerializer().serializeToString(chart.getDom().querySelector("svg")))
    : chart.getDataURL({type: "png", pixelRatio: 3});
  chart.dispose();
  const name = [data.name, panel.measure.key, panel.title].filter(Boolean).join("-").replace(/[^\w-]+/g, "_");
  element("a", {href, download: `${name}.${format}`}).click();
}
