// One cell, closely: its paired differences, distributions, growth and map.

const TOO_LARGE = "Left out, to keep this page small and quick. The command makes it.";
const whyNoTotals = own => (own.differences ? "No broadcast was measured." : data.views.unavailable ?? TOO_LARGE);

function viewSection(id, title, note, content, command) {
  return element("section", {id}, element("h3", {}, title), element("p", {className: "soft"}, note), ...content, command);
}

function differencesSection(own, where) {
  const {paired = [], caution} = data.views;
  const headings = ["Protocol", ...paired];
  const rows = data.protocols.slice(1).filter(() => own.differences?.length).map((protocol, i) => element("tr", {}, element("td", {className: "text"}, protocol),
    ...own.differences.slice(i * paired.length, (i + 1) * paired.length).map(([words, isReal]) => element("td", {className: isReal ? "real" : "soft"}, words))));
  const table = element("div", {className: "scroll"}, element("table", {},
    element("tr", {}, ...headings.map((heading, i) => element("th", {scope: "col", className: i ? "" : "text"}, heading))), ...rows));
  const note = `${caution} Real differences are bold.`;
  return viewSection("differences", "Paired differences", rows.length ? note : whyNoTotals(own), rows.length ? [table] : [],
    commandLine(["./gausscast compare", data.folder, ...[["--against", data.protocols[0]], ...where].map(flagText)]));
}

function mapPicture(map, protocol) {
  const {places, ends, lattice, hexagonal} = data.views.networks[map.network];
  const at = places.map(([x, y]) => (hexagonal ? [x - y / 2, -y * Math.sqrt(0.75)] : [x, -y]));
  const [[left, right], [top, bottom]] = [0, 1].map(axis => [Math.min, Math.max].map(end => end(...at.map(place => place[axis]))));
  const unit = lattice ? 1 : Math.max(right - left, bottom - top) / Math.max(14, 2.4 * Math.sqrt(at.length));
  const colour = (index, otherwise) => data.views.shades[map.layers[protocol].charCodeAt(index) - 97] ?? otherwise;
  const marks = [];
  for (let link = 0; link < ends.length; link++) {
    const [a, b] = ends[link].map(node => at[node]);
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
    : `Each node or link shows the mean over those of ${map.trials} trials, run again, in which it failed; grey ones never did.${map.source < 0 ? "" : " The square is the source."}`;
  const {lattice, ends} = data.views.networks[map.network];
  return viewSection("map", title, note + (lattice && ends.length > 0 ? " Links that wrap around are left out." : ""),
    [element("div", {className: "maps"}, ...shownProtocols().map(protocol => mapPicture(map, protocol))), scale], command);
}

/** Shows one of these cells, which the reader can choose. */
function drawViews(cells) {
  const ownOf = cell => data.views.cells[cell] ?? {};
  const richness = cell => Object.keys(ownOf(cell)).length;
  if (!cells.includes(state.cell)) state.cell = cells.reduce((best, cell) => (richness(cell) >= richness(best) ? cell : best));
  const own = ownOf(state.cell);
  const where = data.cells.length > 1 ? [["--where", "cell=" + state.cell]] : [];
  const chooser = selector("cell", "Cell", cells.map(cell => [cell, `${cell}: ${cellValues(cell).join(", ")}`]), state.cell, cell => (state.cell = Number(cell)));
  document.getElementById("chooser").replaceChildren(...(data.cells.length > 1 ? [chooser] : []));
  const curve = (name, title, chart, absent, flags) => viewSection(name, title, chart?.caption ?? absent,
    chart ? [figureElement({...chart, name, panel: chart.panels[0], held: cellValues(state.cell)}, "view")] : [], plotCommand([...flags, ...where], name, name === "growth"));
  const tail = name => curve(name + "-cdf", "Distribution of " + name, own[name], whyNoTotals(own), [["--kind", "cdf"], ["--y", name]]);
  document.getElementById("views").replaceChildren(
    ...(data.protocols.length > 1 ? [differencesSection(own, where)] : []),
    element("div", {className: "curves"}, tail("steps"), tail("coverage"), curve("growth", "Growth", own.growth, TOO_LARGE, [["--kind", "growth"]])),
    mapSection(own, where));
}
