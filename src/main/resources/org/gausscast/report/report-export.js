// A chart's ways out of the page: its plot command, and a picture of it.

const shellWord = word => (/^[\w./][\w./=%,:-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
const flagText = ([flag, value]) => flag + (value.startsWith("-") ? "=" : " ") + shellWord(value);
const fileStem = (...parts) => [data.name, ...parts].filter(Boolean).join("-").replace(/[^\w-]+/g, "_").replace(/^-/, "_");

/** The command that draws a chart for a paper, with the protocols that are shown. */
function plotCommand(flags, name, needsPlugins = false) {
  const shown = data.protocols.filter((unused, protocol) => !view.hidden.has(protocol));
  const lists = view.hidden.size === 0 ? [] : shown.some(protocol => protocol.includes(",")) ? shown : [shown.join(",")];
  const words = [...flags, ...lists.map(list => ["--protocols", list]), ["--out", fileStem(name) + ".pdf"]];
  return commandLine(["./gausscast plot", data.folder, ...words.map(flagText), ...(needsPlugins && data.plugins ? [data.plugins.trim()] : [])]);
}

/** A line may break only between its parts. */
function commandLine(parts) {
  return element("div", {className: "row command"}, element("code", {}, ...parts.flatMap((part, i) => [i ? " " : "", element("span", {}, part)])), element("button", {onclick: copyCommand}, "Copy"));
}

/** Draws the chart again at a size for print, with a legend and the values of the other keys. */
function exportChart(panel, format) {
  const [width, height] = [640, 420];
  const chart = echarts.init(element("div"), null, {renderer: format === "svg" ? "svg" : "canvas", width, height});
  const names = panel.series.map(series => data.protocols[series.protocol]);
  const legendRows = Math.ceil(names.reduce((sum, name) => sum + 52 + 6.2 * name.length, 0) / (width - 60));
  const text = [panel.title, ...panel.held, data.shared].filter(Boolean).join(", ").match(/\S.{0,95}(?=\s|$)|\S{96}/g) ?? [];
  const top = 8 + 15 * text.length;
  const options = chartOptions(panel, width, height, top + 24 * legendRows);
  chart.setOption({
    ...options,
    // The legend takes each name's look from its first series, which must be a line.
    series: options.series.toSorted((a, b) => (b.type === "line") - (a.type === "line")),
    backgroundColor: "#fff",
    title: {text: text.join("\n"), left: "center", top: 2, textStyle: {fontSize: 12, lineHeight: 15, fontWeight: "normal", color: "#1b1f24"}},
    legend: {top, data: names, itemWidth: 30, itemHeight: 12, itemStyle: {borderWidth: 1.6}},
  });
  const href = format === "svg"
    ? "data:image/svg+xml;charset=utf-8," + encodeURIComponent(new XMLSerializer().serializeToString(chart.getDom().querySelector("svg")))
    : chart.getDataURL({type: "png", pixelRatio: 3});
  chart.dispose();
  element("a", {href, download: `${fileStem(panel.measure.key, panel.title)}.${format}`}).click();
}
