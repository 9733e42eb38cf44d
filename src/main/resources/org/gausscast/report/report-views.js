// One cell, closely: its paired differences, distributions, growth and map.

const TOO_LARGE = "Left out, to keep this page small and quick. The command makes it.";
const whyNoTotals = own => (own.differences ? "Fewer than two broadcasts were measured." : data.views.unavailable ?? TOO_LARGE);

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

/** A layer has a letter for each place: see PageMaps. */
function mapPicture(map, protocol) {
  const {places, radius} = data.views.networks[map.network];
  const {letters, roots} = map.layers[protocol];
  const sign = (glyph, [x, y], fill) => text(glyph, x, y, {fill, stroke: INK, "stroke-width": 0.4, "font-size": 11, "dominant-baseline": "central"});
  const marks = places.map((at, i) => {
    const shade = data.views.shades[letters.charCodeAt(i) - 97];
    if (at.length > 2) {
      const d = `M${at.slice(0, 4)}` + (at.length > 4 ? `M${at.slice(4)}` : "");
      return svg("path", {d, stroke: letters[i] === "X" ? INK : shade ?? "#d0d5db", "stroke-width": shade ? 0.8 * radius : 0.5, "stroke-dasharray": letters[i] === "X" ? 1 : "none"});
    }
    if (i === map.source) return svg("rect", {x: at[0] - radius, y: at[1] - radius, width: 2 * radius, height: 2 * radius, fill: "#fff", stroke: INK, "stroke-width": 0.8});
    return letters[i] === "X" ? sign("×", at, INK) : svg("circle", {cx: at[0], cy: at[1], r: radius * (shade ? 1.45 : 0.5), fill: shade ?? "#b6bec7"});
  });
  return element("figure", {}, element("figcaption", {}, data.protocols[protocol]), element("div", {className: "map"},
    svg("svg", {role: "img", "aria-label": "The network, shaded", viewBox: "0 0 140 140"}, ...marks.reverse(), ...roots.map(root => sign("★", places[root], "#F0E442")))));
}

function mapSection(own, where) {
  const {map} = own;
  const command = data.views.plottable[state.cell] ? plotCommand([["--kind", "map"], ...(hasTraffic ? [] : [["--y", "reach"]]), ...where], "map", true) : "";
  const title = hasTraffic ? "Where the load is" : "Where faults hurt";
  if (!map) return viewSection("map", title, own.noMap ?? (command ? TOO_LARGE : "A map needs faults, and record: all."), [], command);
  const [drawn, blank] = [true, false].map(has => shownProtocols().filter(protocol => Boolean(map.layers[protocol].letters) === has));
  const scale = element("div", {className: "scale"}, element("div", {style: `background: linear-gradient(to right, ${data.views.shades})`}),
    element("div", {}, ...map.ticks.map(([at, label]) => element("span", {style: `left: ${100 * at}%`}, label))), map.title);
  const note = hasTraffic ? "In one trial, in each link's busier direction. A cross or a dashed link has failed, and a tenth of the broadcasts or more move to a star."
    : `Each node or link shows the mean over those of ${map.trials} trials, run again, in which it failed; grey ones never did.${map.source < 0 ? "" : " The square is the source."}`;
  const zeros = blank.length ? ` It is 0 throughout for ${blank.map(protocol => data.protocols[protocol]).join(", ")}.` : "";
  return viewSection("map", title, note + zeros, drawn.length ? [element("div", {className: "maps"}, ...drawn.map(protocol => mapPicture(map, protocol))), scale] : [], command);
}

/** Shows one cell, which the reader can choose: one that is charted, or if none of those has a map, one that has. */
function drawViews(charted) {
  const ownOf = cell => data.views.cells[cell] ?? {};
  const mapped = charted.some(cell => ownOf(cell).map) ? [] : [...data.views.cells.keys()].filter(cell => ownOf(cell).map);
  const cells = [...charted, ...mapped].sort((a, b) => a - b);
  const richness = cell => Object.keys(ownOf(cell)).filter(name => name !== "noMap").length + (ownOf(cell).map ? 9 : 0);
  if (!cells.includes(state.cell)) state.cell = cells.reduce((best, cell) => (richness(cell) >= richness(best) ? cell : best));
  const own = ownOf(state.cell);
  const where = data.cells.length > 1 ? [["--where", "cell=" + state.cell]] : [];
  const chooser = selector("cell", "Cell", cells.map(cell => [cell, `${cell}: ${cellValues(cell).join(", ")}`]), state.cell, cell => (state.cell = Number(cell)));
  document.getElementById("chooser").replaceChildren(...(data.cells.length > 1 ? [chooser] : []));
  const curve = (name, title, chart, absent, flags) => viewSection(name, title, chart?.caption ?? absent,
    chart ? [figureElement({...chart, name, panel: chart.panels[0], held: cellValues(state.cell)}, "view")] : [], plotCommand([...flags, ...where], name, name === "growth"));
  const tail = name => curve(name + "-cdf", "Distribution of " + name, own[name], whyNoTotals(own), [["--kind", "cdf"], ["--y", name]]);
  // With packets alone there is no broadcast to compare or to time.
  const hasBroadcasts = !hasTraffic || data.protocols.every((unused, protocol) => measures.broadcasts.texts[rowOf(state.cell, protocol)] !== "0");
  document.getElementById("views").replaceChildren(...(!hasBroadcasts ? [] : [
    ...(data.protocols.length > 1 ? [differencesSection(own, where)] : []),
    element("div", {className: "curves"}, tail("steps"), tail("coverage"), curve("growth", "Growth", own.growth, TOO_LARGE, [["--kind", "growth"]])),
  ]), mapSection(own, where));
}
