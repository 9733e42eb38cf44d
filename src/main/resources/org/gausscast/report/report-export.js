// A chart's ways out of the page: its plot command, and a picture of it.

const shellWord = word => (/^[\w./][\w./=%,:-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
const flagText = ([flag, value]) => flag + (value.startsWith("-") ? "=" : " ") + shellWord(value);
const fileStem = (...parts) => [data.name, ...parts].filter(Boolean).join("-").replace(/[^\w-]+/g, "_").replace(/^-/, "_");

/** The command that draws a chart for a paper, with the protocols that are shown. */
function plotCommand(flags, name, needsPlugins = false) {
  const shown = data.protocols.filter((unused, protocol) => !state.hidden.has(protocol));
  const lists = state.hidden.size === 0 ? [] : shown.some(protocol => protocol.includes(",")) ? shown : [shown.join(",")];
  const words = [...flags, ...lists.map(list => ["--protocols", list]), ["--out", fileStem(name) + ".pdf"]];
  return commandLine(["./gausscast plot", data.folder, ...words.map(flagText), ...(needsPlugins && data.plugins ? [data.plugins.trim()] : [])]);
}

/** A line may break only between its parts. */
function commandLine(parts) {
  return element("div", {className: "row command"}, element("code", {}, ...parts.flatMap((part, i) => [i ? " " : "", element("span", {}, part)])), element("button", {onclick: copyCommand}, "Copy"));
}

/** Paints the chart again at a size for print, with a legend and the values of the other keys. */
async function exportChart(figure, format) {
  const [width, height] = [640, 420];
  const heading = [figure.panel.title, ...figure.held, data.shared].filter(Boolean).join(", ").match(/\S.{0,95}(?=\s|$)|\S{96}/g) ?? [];
  const marks = heading.map((words, row) => text(words, width / 2, 16 + 15 * row, {fill: INK}));
  let [x, y] = [20, 20 + 15 * heading.length];
  for (const protocol of shownProtocols()) {
    const room = 54 + 6.2 * data.protocols[protocol].length;
    if (x > 20 && x + room > width) [x, y] = [20, y + 18];
    marks.push(...legendMark(data.styles[protocol], x + 17, y), text(data.protocols[protocol], x + 40, y + 4, {"text-anchor": "start", fill: INK}));
    x += room;
  }
  const picture = paint(figure, width, height, y);
  picture.append(...marks);
  let href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(new XMLSerializer().serializeToString(picture));
  if (format === "png") {
    const [image, canvas] = [element("img", {src: href}), element("canvas", {width: 3 * width, height: 3 * height})];
    await image.decode();
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    href = canvas.toDataURL();
  }
  element("a", {href, download: `${fileStem(figure.name, figure.panel.title)}.${format}`}).click();
}
