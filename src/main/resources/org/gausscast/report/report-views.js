// One cell, closely: its paired differences, distributions, growth and map.

const TOO_LARGE = "Left out, to keep this page small and quick. The command makes it.";
const NO_TOTALS = data.views.unavailable ?? TOO_LARGE;

const cellValues = cell => dimensions.map(d => `${d.key} = ${cell.at[d.index] || "none"}`);
const shownProtocols = () => [...data.protocols.keys()].filter(protocol => !view.hidden.has(protocol));

function viewSection(id, title, note, content, command) {
  return element("section", {id}, element("h3", {}, title), element("p", {className: "soft"}, note), ...content, command);
}

/** Each protocol's numbers are x and y in turn. */
function curvePanel(numbers, x, measure, step, cell) {
  const scale = x.unit ? 100 : 1;
  const series = shownProtocols().map(protocol => ({protocol, saturated: [],
    runs: [Array.from({length: numbers[protocol].length / 2}, (unused, i) => [tidy(scale * numbers[protocol][2 * i]), numbers[protocol][2 * i + 1]])]}));
  const points = series.flatMap(each => each.runs[0]);
  const logY = Boolean(step);
  const range = axisRange(measure, points.map(point => [point[1]]), logY);
  const values = points.map(point => point[0]).sort((a, b) => a - b);
  // Stairs come down to the floor of the chart, so that a single value still shows.
  for (const {runs: [run]} of series.filter(each => step && each.runs[0].length > 0)) {
    if (step === "start") run.push([run.at(-1)[0], range.min]);
    else run.unshift([run[0][0], range.min]);
  }
  return {measure, title: "", held: cellValues(cell), range, logX: false, logY, series, changes: [], curve: {step},
          x: {...x, numeric: true, values: (values.length ? values : [0, 1]).map(String)}};
}

function differencesSection(own, where) {
  const {paired = [], caution} = data.views;
  const headings = ["Protocol", ...paired];
  const rows = data.protocols.slice(1).filter(() => own.differences?.length).map((protocol, i) => element("tr", {}, element("td", {className: "text"}, protocol),
    ...own.differences.slice(i * paired.length, (i + 1) * paired.length).map(text => element("td", {className: text[0] === "!" ? "real" : "soft"}, text.slice(1)))));
  const table = element("div", {className: "scroll"}, element("table", {},
    element("tr", {}, ...headings.map((heading, i) => element("th", {scope: "col", className: i ? "" : "text"}, heading))), ...rows));
  const note = `${caution} Real differences are bold.`;
  return viewSection("differences", "Paired differences", rows.length ? note : own.differences ? "No broadcast was measured." : NO_TOTALS, rows.length ? [table] : [],
    commandLine(["./gausscast compare", data.folder, ...[["--against", data.protocols[0]], ...where].map(flagText)]));
}

function mapPicture(map, protocol) {
  const {places, ends, lattice, hexagonal} = data.views.networks[map.network];
  const at = Array.from({length: places.length / 2}, (unused, node) =>
    [places[2 * node] - (hexagonal ? places[2 * node + 1] / 2 : 0), -places[2 * node + 1] * (hexagonal ? Math.sqrt(0.75) : 1)]);
  const [[left, right], [top, bottom]] = [0, 1].map(axis => [Math.min, Math.max].map(end => end(...at.map(place => place[axis]))));
  const unit = lattice ? 1 : Math.max(right - left, bottom - top) / Math.max(14, 2.4 * Math.sqrt(at.length));
  const colour = (index, otherwise) => data.views.shades[map.layers[protocol].charCodeAt(index) - 97] ?? otherwise;
  const marks = [];
  for (let link = 0; link < ends.length / 2; link++) {
    const [a, b] = [at[ends[2 * link]], at[ends[2 * link + 1]]];
    const shade = colour(at.length + link);
    if (!lattice || Math.hypot(a[0] - b[0], a[1] - b[1]) < 1.01) {
      marks.push(`<path d="M${a}L${b}" stroke="${shade ?? "#d0d5db"}" stroke-width="${unit * (shade ? 0.3 : 0.06)}"/>`);
    }
  }
  at.forEach(([x, y], node) => marks.push(node === map.source
    ? `<rect x="${x - 0.3 * unit}" y="${y - 0.3 * unit}" width="${0.6 * unit}" height="${0.6 * unit}" fill="#fff" stroke="#1b1f24" stroke-width="${0.14 * unit}"/>`
    : `<circle cx="${x}" cy="${y}" r="${unit * (colour(node) ? 0.44 : 0.14)}" fill="${colour(node, "#b6bec7")}"/>`));
  // Only numbers and colours go into this markup.
  return element("figure", {}, element("figcaption", {}, data.protocols[protocol]), element("div", {className: "map", innerHTML:
    `<svg role="img" aria-label="The network, shaded" viewBox="${left - unit} ${top - unit} ${right - left + 2 * unit} ${bottom - top + 2 * unit}">${marks.join("")}</svg>`}));
}

function mapSection(own, where) {
  const {map} = own;
  const command = plotCommand([["--kind", "map"], ...(hasTraffic ? [] : [["--y", "reach"]]), ...where], "map", true);
  const title = hasTraffic ? "Where the load is" : "Where faults hurt";
  if (!map) return viewSection("map", title, own.faultless ? "Nothing failed in this cell." : TOO_LARGE, [], command);
  const ticks = map.ticks[0] === map.ticks[2] ? [map.ticks[0]] : map.ticks;
  const scale = element("div", {className: "scale"}, element("div"),
    element("div", {}, ...ticks.map(tick => element("span", {}, String(Number(tick.toPrecision(3)))))), map.title);
  scale.firstChild.style.background = ticks.length > 1 ? `linear-gradient(to right, ${data.views.shades})` : data.views.shades[0];
  const note = hasTraffic ? "In one trial, in each link's busier direction."
    : `Each node or link shows the mean over those of ${own.mapTrials} trials, run again, in which it failed; grey ones never did.${map.source < 0 ? "" : " The square is the source."}`;
  const {lattice, ends} = data.views.networks[map.network];
  return viewSection("map", title, note + (lattice && ends.length > 0 ? " Links that wrap around are left out." : ""),
    [element("div", {className: "maps"}, ...shownProtocols().map(protocol => mapPicture(map, protocol))), scale], command);
}

/** Shows one of these cells, which the reader can choose. */
function drawViews(cells) {
  const ownOf = cell => data.views.cells[cell.index] ?? {};
  const richness = cell => Object.keys(ownOf(cell)).length;
  if (!cells.includes(view.cell)) view.cell = cells.reduce((best, cell) => (richness(cell) >= richness(best) ? cell : best));
  const {cell} = view;
  const own = ownOf(cell);
  const where = data.cells.length > 1 ? [["--where", "cell=" + cell.index]] : [];
  const chooser = selector("cell", "Cell", cells.map(each => [String(each.index), `${each.index}: ${cellValues(each).join(", ")}`]),
    String(cell.index), index => (view.cell = cells.find(each => each.index === Number(index))));
  document.getElementById("chooser").replaceChildren(...(data.cells.length > 1 ? [chooser] : []));
  const tail = (key, title, x, words, step) => viewSection(key + "-cdf", title, own[key] ? `The share that ${words}.` : own.differences ? "No broadcast was measured." : NO_TOTALS,
    own[key] ? [figure(curvePanel(own[key], x, {key: key + "-cdf", title: "Share of " + UNITS, share: true}, step, cell), "view")] : [],
    plotCommand([["--kind", "cdf"], ["--y", key], ...where], key + "-cdf"));
  const growth = viewSection("growth", "Growth", own.growth ? `The mean of ${own.growthTrials} trial${own.growthTrials > 1 ? "s" : ""}, run again.` : TOO_LARGE,
    own.growth ? [figure(curvePanel(own.growth, {title: "Time in steps", unit: ""}, {key: "growth", title: measures.coverage?.title, share: true}, false, cell), "view")] : [],
    plotCommand([["--kind", "growth"], ...where], "growth", true));
  document.getElementById("views").replaceChildren(
    ...(data.protocols.length > 1 ? [differencesSection(own, where)] : []),
    element("div", {className: "curves"},
      tail("steps", "Distribution of steps", {title: measures.steps?.title, unit: ""}, "took at least so many steps", "start"),
      tail("coverage", "Distribution of coverage", {title: measures.coverage?.title, unit: "%"}, "reached at most so many nodes", "end"), growth),
    mapSection(own, where));
}
