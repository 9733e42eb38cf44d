// The controls, and the charts that they choose.

let figures = [];

const matches = (view, keys) => keys.every(index => data.cells[view.cells[0]][index] === state.held[index]);
const currentView = () => state.sweep?.views.find(view => matches(view, state.sweep.held));
const isLogX = view => view.xs.length > 1 && (state.logX ?? view.logX);

function selector(id, title, choices, chosen, choose) {
  const options = choices.map(([value, words]) => element("option", {value, selected: value === chosen}, words || "(none)"));
  const select = element("select", {id, onchange: () => { choose(select.value); draw(id); }}, ...options);
  return element("label", {}, title, select);
}

function toggle(key, title, checked) {
  const box = element("input", {id: key, type: "checkbox", checked, onchange: () => { state[key] = box.checked; draw(key); }});
  return element("label", {}, box, title);
}

function drawControls() {
  const {sweep} = state;
  const titled = names => names.map(name => [name, measures[name]?.title]);
  const controls = data.sweeps.length < 2 ? [] : [selector("x-axis", "Plot against", data.sweeps.map(({key, title}) => [key, title]), sweep.key,
    key => Object.assign(state, {sweep: data.sweeps.find(each => each.key === key), logX: null}))];
  // A sweep need not be a full grid, so each control offers what those before it leave.
  sweep?.held.forEach((index, settled) => {
    const values = [...new Set(sweep.views.filter(view => matches(view, sweep.held.slice(0, settled))).map(view => data.cells[view.cells[0]][index]))];
    if (!values.includes(state.held[index])) state.held[index] = values[0];
    controls.push(selector("hold-" + data.keys[index].key, data.keys[index].title, values.map(value => [value, value]), state.held[index], value => (state.held[index] = value)));
  });
  if (sweep && data.steps.length > 1) controls.push(selector("steps", "Steps", titled(data.steps), state.steps, name => (state.steps = name)));
  if (data.others.length) controls.push(selector("other", "Also show", titled(["", ...data.others]), state.other, name => { state.other = name; drawTable(); }));
  if (sweep && currentView().xs.length > 1) controls.push(toggle("logX", "Log x", isLogX(currentView())));
  if (sweep) controls.push(toggle("logY", "Log y", state.logY), element("span", {id: "bars", className: "soft"}, "Bars are 95% confidence intervals."));
  document.getElementById("controls").replaceChildren(...controls);
}

function drawLegend() {
  document.getElementById("legend").replaceChildren(...data.protocols.map((name, protocol) => {
    const button = element("button", {id: "show-" + protocol, title: "Show or hide", ariaPressed: !state.hidden.has(protocol)},
      svg("svg", {width: 34, height: 16}, ...legendMark(data.styles[protocol], 17, 8)), name);
    button.onclick = () => {
      if (!state.hidden.delete(protocol)) state.hidden.add(protocol);
      draw(button.id);
    };
    return button;
  }));
}

/** It is painted once the page has given it a size. */
function figureElement(figure, className) {
  const place = element("div", {className});
  Object.assign(place.dataset, {measure: figure.name, panel: figure.panel.title});
  const save = format => element("button",
    {className: format, title: "Save this chart as " + format.toUpperCase(), onclick: () => exportChart(figure, format)}, format.toUpperCase());
  figures.push([place, figure]);
  return element("figure", {}, element("figcaption", {}, element("span", {}, figure.panel.title), save("svg"), save("png")), place);
}

/** Every protocol's value in a cell, with its bounds. */
const tipOf = name => cell => [cellValues(cell).join(", "), ...shownProtocols().map(protocol => {
  const [value, low, high] = ["", "_low", "_high"].map(suffix => measures[name + suffix]?.texts[rowOf(cell, protocol)]);
  return `${data.protocols[protocol]}: ${value}` + (low === high ? "" : ` (${low} to ${high})`);
})].join("\n");

function sweepSections(view) {
  const held = state.sweep.held.map(index => [data.keys[index].key, state.held[index]]);
  const logText = (x, y) => (x ? "x" : "") + (y ? "y" : "") || "none";
  const log = logText(isLogX(view), state.logY);
  const flags = [["--x", state.sweep.key], ...held.map(pair => ["--where", pair.join("=")]), ...(log === logText(view.logX, view.logY) ? [] : [["--log", log]])];
  const names = data.charted.toSpliced(hasTraffic ? 0 : -1, 0, state.steps);
  return [...names, state.other].filter(Boolean).map(name => {
    const chart = {...view.charts[name], ...(state.logY ? view.charts[name]?.log : {})};
    const shared = {name, x: view.xs[Number(isLogX(view))], y: chart.y, tip: tipOf(name), held: state.sweep.held.map(index => `${data.keys[index].words} = ${state.held[index]}`)};
    return element("section", {className: chart.panels?.length > 1 ? "wide" : ""}, element("h2", {}, measures[name].title),
      element("p", {className: "soft"}, chart.caption ?? TOO_LARGE),
      element("div", {className: "panels"}, ...(chart.panels ?? []).map(panel => figureElement({...shared, panel}, "chart"))),
      view.cells.some(cell => shownProtocols().some(protocol => /\d/.test(measures[name].texts[rowOf(cell, protocol)]))) ? plotCommand([["--y", name], ...flags], name) : "");
  });
}

function draw(focusId) {
  drawControls();
  drawLegend();
  figures = [];
  const view = currentView();
  document.getElementById("charts").replaceChildren(...(view ? sweepSections(view) : []));
  if (document.getElementById("views")) drawViews(view?.cells ?? [...data.cells.keys()]);
  figures.forEach(([place, figure]) => place.append(paint(figure, place.clientWidth, place.clientHeight)));
  document.getElementById("bars")?.toggleAttribute("hidden", !document.querySelector(".chart .bar"));
  document.getElementById(focusId)?.focus({preventScroll: true});
}

document.getElementById("verdicts").append(...(data.views.verdicts ?? []).map(sentence => element("li", {}, sentence)));
// A run of one cell has nothing to plot against.
if (!state.sweep) {
  document.getElementById("charts").after(document.getElementById("results"));
  document.getElementById("closely")?.remove();
}
draw();
// A phone's address bar changes the height as it scrolls; only a new width needs new charts.
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) draw();
  drawnWidth = innerWidth;
});
