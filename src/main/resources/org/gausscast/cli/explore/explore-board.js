
// The first picture, and the clicks and keys that change the board. It runs in the replay's scope.

const {boundaries, validRoots, root, colours, validColour} = data.explore;
const boardPicture = new Picture(byId("board"), {});

function diamond(pen, [x, y], size) {
  pen.beginPath();
  [[0, -1], [1, 0], [0, 1], [-1, 0]].forEach(([dx, dy]) => pen.lineTo(x + size * dx, y + size * dy));
  paint(pen, validColour);
}

/** Dots and rings alternate, so that a node on two boundaries shows both. */
const boundaryMark = (pen, at, radius, i) => (i % 2 ? dot(pen, at, radius * (1 + i / 8), null, colours[i], Math.max(1, radius / 3)) : dot(pen, at, radius * (0.75 - i / 10), colours[i]));

function drawBoard() {
  const {pen, radius} = boardPicture;
  const at = node => boardPicture.at(node);
  const mark = Math.max(5, radius);
  boardPicture.clear();
  boardPicture.drawLinks();
  for (let node = 0; node < nodeCount; node++) dot(pen, at(node), 0.45 * radius, "#b6bec7");
  // A valid root is on every boundary, and its own mark says so.
  const valid = new Set(validRoots);
  boundaries.forEach(({nodes}, i) => nodes.filter(node => !valid.has(node)).forEach(node => boundaryMark(pen, at(node), Math.max(2, radius), i)));
  validRoots.forEach(node => diamond(pen, at(node), 1.45 * Math.max(2.5, radius)));
  boardPicture.drawFaults(Infinity, node => colours[boundaries.findIndex(({fault}) => fault === node)]);
  square(pen, at(data.source), mark);
  if (root >= 0 && root !== data.source) star(pen, at(root), 1.3 * mark + 3);
  boardPicture.drawLabels();
  const hasFocus = byId("board").matches(":focus-visible");
  if (hasFocus) dot(pen, at(editor.cursor), mark + 5, null, INK);
  byId("cursor").textContent = hasFocus ? `At ${nameOf(editor.cursor)}${failsAt.has(editor.cursor) ? ", failed" : ""}` : `Source ${nameOf(data.source)}`;
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const least = (items, cost) => items.map(item => [cost(item), item]).reduce((best, each) => (each[0] < best[0] ? each : best), [Infinity]);
const allNodes = Array.from({length: nodeCount}, (unused, node) => node);

function distanceToSegment(point, [a, b]) {
  const along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / (distance(a, b) ** 2 || 1);
  return distance(point, between(a, b, Math.max(0, Math.min(1, along))));
}

function click(picture, {offsetX, offsetY}) {
  const point = [offsetX, offsetY];
  const [toNode, node] = least(allNodes, each => distance(point, picture.at(each)));
  const [toLink, link] = least(data.links, ([from, to]) => Math.min(...picture.segments(from, to).map(part => distanceToSegment(point, part))));
  if (Math.min(toNode, toLink) > 14) return;
  editor.cursor = node;
  if (editor.isMoving()) editor.moveSource(node);
  // Where a link is too short to aim at, every click is for a node.
  else if (toNode <= picture.radius + 2 || (data.lattice && picture.unit < 14)) editor.toggle(node, node);
  else editor.toggle(link[0], link[1]);
}

/** How well a step suits an arrow key: the less, the better, and infinite if it leads elsewhere. */
function against([dx, dy], from, to) {
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  return x * dx + y * dy > 1e-6 ? x * dx + y * dy + 2.5 * Math.abs(x * dy - y * dx) : Infinity;
}

function press(event) {
  const arrow = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
  const {cursor} = editor;
  const here = boardPicture.at(cursor);
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (arrow && event.shiftKey) {
    const others = data.links.filter(([from, to]) => from === cursor || to === cursor).map(([from, to]) => from + to - cursor);
    const [, other] = least(others, each => against(arrow, here, boardPicture.segments(cursor, each)[0][1]));
    if (other !== undefined) editor.toggle(cursor, other);
  } else if (arrow) {
    editor.cursor = least(allNodes, node => against(arrow, here, boardPicture.at(node)))[1] ?? cursor;
    look(camera.zoom);
  } else if (event.key === "Enter") editor.toggle(cursor, cursor);
  else if (event.key.toLowerCase() === "s") editor.moveSource(cursor);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

/** Every picture closes in on the node that was last chosen. */
function look(zoomed, centre = placeOf(editor.cursor)) {
  editor.camera = Object.assign(camera, zoomed > 1 ? {zoom: zoomed, x: centre[0], y: centre[1]} : {zoom: 1, x: planeX.middle, y: planeY.middle});
  byId("zoom").textContent = zoomed > 1 ? "Zoom out" : "Zoom in";
  boardPicture.resize();
  refit();
  drawBoard();
}

function finding() {
  if (faults.length === 0) return "Nothing has failed, so the broadcast starts at the source and reaches everyone that it can. Click a node to fail it.";
  if (root < 0) {
    return `No valid root: from every node, some fault would cut others off. ${runs.some(run => run.name === "multi-root") ? "multi-root broadcasts from several roots, which cover each other's gaps." : ""}`;
  }
  const where = failsAt.size === 0 ? "" : data.explore.isDense && failsAt.size === faults.length ? (failsAt.size > 1 ? ", where the boundaries meet" : ", on the fault's boundary") : "";
  return `${plural(validRoots.length, "valid root")}${where}. The selector ${data.explore.selector} chooses ${nameOf(root)}${data.lattice ? `, label ${root}` : ""}.`;
}

boundaries.forEach(({fault}, i) => addToKey(`${data.explore.isDense ? "Boundary of" : "Roots safe from"} ${nameOf(fault)}`, pen => boundaryMark(pen, [13, 10], 6, i)));
if (validRoots.length > 0) addToKey("Valid root", pen => diamond(pen, [13, 10], 7));
byId("finding").textContent = finding();
for (const {canvas} of panels) canvas.onclick = event => click(boardPicture, event);
Object.assign(byId("board"), {onclick: event => click(boardPicture, event), onkeydown: press, onfocus: drawBoard, onblur: drawBoard});
byId("zoom").onclick = () => look(camera.zoom > 1 ? 1 : Math.max(2, 28 / boardPicture.unit * data.lattice));
window.onresize = () => look(camera.zoom, [camera.x, camera.y]);
look(editor.camera?.zoom ?? 1, [editor.camera?.x, editor.camera?.y]);
return {pause, at: node => boardPicture.at(node), time: () => (state.time < endTime ? state.time : null)};
