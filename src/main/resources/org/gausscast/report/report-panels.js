// The controls, and the panels of charts that they choose.

// A run of one cell has nothing to plot against.
const NO_AXIS = {key: "", numeric: false, values: []};
const modeDimension = dimensions.find(dimension => dimension.key === "mode");

/** Networks side by side if there are several; else the numeric sweep with the most values. */
function defaultAxis() {
  const rank = d => (["traffic.load", "traffic.rate"].includes(d.key) ? 2e6 : ["network", "topology"].includes(d.key) ? 1e6 : d === modeDimension ? 0 : d.numeric ? d.values.length : 1);
  return dimensions.reduce((best, d) => (best === NO_AXIS || rank(d) > rank(best) ? d : best), NO_AXIS);
}

/** Whether a linear axis would squeeze most of its values into its first sixth. */
function isSqueezed({numeric, values}) {
  const [first, middle, last] = [0, values.length >> 1, -1].map(index => parseFloat(values.at(index)));
  return numeric && values.length >= 4 && middle - first < (last - first) / 6;
}

const present = keys => keys.filter(key => key in measures).map(key => measures[key]);
const STEP_MEASURES = present([...(hasTraffic ? ["steps", "steps_success"] : ["steps_success", "steps"]), "steps_p50", "steps_p90", "steps_p99"]);
const chartedWith = steps => present(hasTraffic
  ? [steps, "link_load_max", "throughput", "unicast_steps", "success", "coverage", "messages"] : ["success", "coverage", steps, "messages"]);
const OTHER_MEASURES = Object.values(measures).filter(m => !m.isBound && ![...STEP_MEASURES, ...chartedWith()].includes(m));

const view = {x: defaultAxis(), held: [...cells[0].at], hidden: new Set(), logX: isSqueezed(defaultAxis()), logY: false,
              steps: STEP_MEASURES[0], other: null, cell: null};
let charts = [];

const isLogX = () => view.logX && axis().numeric && parseFloat(view.x.values.at(-1)) > 0;
/** Whether the x axis fixes a dimension: itself, or one that changes with it, as a detection's delay does. */
function followsAxis({index}) {
  const valueAt = new Map(cells.map(cell => [cell.at[view.x.index], cell.at[index]]));
  return cells.every(cell => valueAt.get(cell.at[view.x.index]) === cell.at[index]);
}

/** The x axis as drawn. If other keys change along it, its points are named in full and not joined. */
function axis() {
  const together = view.x === NO_AXIS ? [] : dimensions.filter(followsAxis);
  if (together.length < 2) return {...view.x, labelOf: cell => cell.at[view.x.index]};
  const labelOf = cell => together.map(({index}) => cell.at[index] || "none").join(" / ");
  const inOrder = view.x.values.map(value => cells.find(cell => cell.at[view.x.index] === value));
  return {...view.x, numeric: false, title: together.map(d => d.title).join(" / "), values: inOrder.map(labelOf), labelOf};
}

const isHeld = dimension => dimension !== modeDimension && !followsAxis(dimension);
const matches = (cell, among) => among.every(({index}) => cell.at[index] === view.held[index]);

function selector(id, title, choices, chosen, choose) {
  const options = choices.map(([value, text]) => element("option", {value, selected: value === chosen}, text || "(none)"));
  const select = element("select", {id, onchange: () => { choose(select.value); draw(id); }}, ...options);
  return element("label", {}, title, select);
}

function toggle(key, title) {
  const box = element("input", {id: key, type: "checkbox", checked: view[key], onchange: () => { view[key] = box.checked; draw(key); }});
  return element("label", {}, box, title);
}

function drawControls() {
  const controls = [];
  if (dimensions.length > 1) {
    controls.push(selector("x-axis", "Plot against", dimensions.map(d => [d.key, d.title]), view.x.key,
      key => { view.x = dimensions.find(d => d.key === key); view.logX = isSqueezed(view.x); }));
  }
  // A sweep need not be a full grid, so each control offers what those before it leave.
  const settled = [];
  for (const dimension of dimensions.filter(isHeld)) {
    const offered = new Set(cells.filter(cell => matches(cell, settled)).map(cell => cell.at[dimension.index]));
    const values = dimension.values.filter(value => offered.has(value));
    if (!offered.has(view.held[dimension.index])) view.held[dimension.index] = values[0];
    controls.push(selector("hold-" + dimension.key, dimension.title, values.map(value => [value, value]),
      view.held[dimension.index], value => (view.held[dimension.index] = value)));
    settled.push(dimension);
  }
  if (STEP_MEASURES.length > 1 && view.x !== NO_AXIS) {
    controls.push(selector("steps", "Steps", STEP_MEASURES.map(m => [m.key, m.title]), view.steps?.key,
      key => (view.steps = STEP_MEASURES.find(m => m.key === key))));
  }
  controls.push(selector("other", "Also show", [["", ""], ...OTHER_MEASURES.map(m => [m.key, m.title])], view.other?.key ?? "",
    key => { view.other = measures[key] ?? null; drawTable(); }));
  if (axis().numeric && parseFloat(view.x.values.at(-1)) > 0) controls.push(toggle("logX", "Log x"));
  if (view.x !== NO_AXIS) controls.push(toggle("logY", "Log y"), element("span", {id: "bars", className: "soft"}, "Bars are 95% confidence intervals."));
  document.getElementById("controls").replaceChildren(...controls);
}

function drawLegend() {
  document.getElementById("legend").replaceChildren(...data.protocols.map((name, protocol) => {
    const {colour, marker} = styleOf(protocol);
    const button = element("button", {id: "show-" + protocol, title: "Show or hide"});
    button.innerHTML = `<svg width="34" height="16" viewBox="-17 -8 34 16" fill="none" stroke="${colour}" stroke-width="1.6">` +
      `<path d="M-17 0H17" stroke-dasharray="${dashOf(styleOf(protocol)).join(" ")}"/><path d="${marker}" fill="${marker.endsWith("Z") ? "#fff" : "none"}"/></svg>`;
    button.append(name);
    button.setAttribute("aria-pressed", !view.hidden.has(protocol));
    button.onclick = () => {
      if (!view.hidden.delete(protocol)) view.hidden.add(protocol);
      draw(button.id);
    };
    return button;
  }));
}

function placeOf(x, cell) {
  if (!x.numeric) return x.values.indexOf(x.labelOf(cell));
  return parseFloat(x.labelOf(cell)) || (isLogX() ? zeroOnLog(x.values.map(parseFloat)) : 0);
}

const radiusOf = cell => valueOf("radius_used", rowOf(cell, 0));
const along = (x, cells) => cells.toSorted((a, b) => placeOf(x, a) - placeOf(x, b));

/** A line breaks where a point is missing, after 0 on a log axis, and where the radius of near-source changes. */
function seriesOf(x, cells, measure) {
  const inOrder = along(x, cells);
  const logX = isLogX();
  return shownProtocols().map(protocol => {
    const runs = [[]];
    const saturated = [];
    inOrder.forEach((cell, i) => {
      const row = rowOf(cell, protocol);
      const point = [placeOf(x, cell), ...["", "_low", "_high"].map(suffix => valueOf(measure.key + suffix, row)), row];
      const onScale = point[1] !== null && !(view.logY && point[1] <= 0);
      const drawn = onScale && !(measure.isTime && valueOf("saturated", row) > 0);
      if (onScale && !drawn) saturated.push(point[0]);
      if (!drawn || (i > 0 && radiusOf(cell) !== radiusOf(inOrder[i - 1]))) runs.push([]);
      if (drawn) runs.at(-1).push(point);
      if (logX && parseFloat(x.labelOf(cell)) === 0) runs.push([]);
    });
    return {protocol, saturated, runs: runs.filter(run => run.length > 0)};
  });
}

function radiusChanges(x, cells) {
  const inOrder = along(x, cells);
  const radius = i => radiusOf(inOrder[i]);
  const place = i => placeOf(x, inOrder[i]);
  return [...inOrder.keys()].filter(i => i > 0 && radius(i) > 0 && radius(i - 1) > 0 && radius(i) !== radius(i - 1))
    .map(i => [x.numeric ? (place(i - 1) + place(i)) / 2 : place(i), `radius ${radius(i)}`]);
}

function figure(panel, className) {
  const chart = element("div", {className});
  Object.assign(chart.dataset, {measure: panel.measure.key, panel: panel.title});
  const save = format => element("button",
    {className: format, title: "Save this chart as " + format.toUpperCase(), onclick: () => exportChart(panel, format)},
    format.toUpperCase());
  charts.push({chart, panel});
  return element("figure", {}, element("figcaption", {}, element("span", {}, panel.title), save("svg"), save("png")), chart);
}

function sweepSections(cells) {
  const groups = (modeDimension && view.x !== modeDimension
    ? modeDimension.values.map(mode => [mode, cells.filter(cell => cell.at[modeDimension.index] === mode)])
    : [["", cells]]).filter(([, members]) => members.length > 0);
  document.getElementById("charts").className = groups.length === 1 ? "single" : "";
  const x = axis();
  const held = dimensions.filter(isHeld).map(({key, index}) => [key, view.held[index]]);
  const log = (isLogX() ? "x" : "") + (view.logY ? "y" : "") || "none";
  const flags = [["--x", view.x.key], ...held.map(pair => ["--where", pair.join("=")]), ...(log === (isSqueezed(x) ? "x" : "none") ? [] : [["--log", log]])];
  return [...chartedWith(view.steps?.key), ...(view.other ? [view.other] : [])].map(measure => {
    const points = groups.flatMap(([, members]) => seriesOf(x, members, measure)).flatMap(series => series.runs.flat());
    const range = axisRange(measure, points.map(point => point.slice(1, 4)), view.logY);
    const panels = groups.map(([title, members]) => ({measure, title, range, x, logX: isLogX(), logY: view.logY,
      held: held.map(pair => pair.join(" = ")), series: seriesOf(x, members, measure), changes: radiusChanges(x, members)}));
    return element("section", {}, element("h2", {}, measure.title), 
      element("div", {className: "panels"}, ...panels.map(panel => figure(panel, "chart"))),
      plotCommand([["--y", measure.key], ...flags], measure.key));
  });
}

function draw(focusId) {
  drawControls();
  drawLegend();
  charts.forEach(({chart}) => echarts.dispose(chart));
  charts = [];
  const inView = cells.filter(cell => matches(cell, dimensions.filter(isHeld)));
  document.getElementById("charts").replaceChildren(...(view.x === NO_AXIS ? [] : sweepSections(inView)));
  drawViews(inView);
  let hasBars = false;
  for (const {chart, panel} of charts) {
    const options = chartOptions(panel, chart.clientWidth, chart.clientHeight);
    hasBars ||= options.series.some(series => series.symbol === "rect" && series.data.length > 0);
    echarts.init(chart, null, {renderer: "svg"}).setOption(options);
  }
  document.getElementById("bars")?.toggleAttribute("hidden", !hasBars);
  document.getElementById(focusId)?.focus({preventScroll: true});
}

document.getElementById("verdicts").append(...(data.views.verdicts ?? []).map(sentence => element("li", {}, sentence)));
if (view.x === NO_AXIS) {
  document.getElementById("finding").after(document.getElementById("results"));
  document.getElementById("closely").hidden = true;
}
draw();
// A phone's address bar changes the height as it scrolls; only a new width needs new charts.
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) {
    drawnWidth = innerWidth;
    draw();
  }
});
