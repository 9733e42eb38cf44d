
// The first picture, and the clicks and keys that change the board. It runs in the replay's scope.

const {boundaries, validRoots, root} = data.explore;
const boardPicture = new Picture(byId("board"));

// A valid root is on every boundary, and its own mark says so.
const valid = new Set(validRoots);
const boardLayers = [
  [style.node, marksOn(allNodes)],
  ...boundaries.map(({nodes}, i) => [style.boundaries[i], marksOn(nodes.filter(node => !valid.has(node)))]),
  [style.validRoot, marksOn(validRoots)],
  ...unpackLayers(style.faults),
  ...boundaries.map(({fault}, i) => [style.crosses[i], marksOn([fault])]),
  [style.source, marksOn([data.source])],
  [style.root, marksOn(root >= 0 && root !== data.source ? [root] : [])],
];

function drawBoard() {
  boardPicture.clear();
  paint(boardPicture, boardLayers, endTime);
  boardPicture.drawNames();
  const hasFocus = byId("board").matches(":focus-visible");
  if (hasFocus) paint(boardPicture, [[style.chosen, marksOn([editor.cursor])]]);
  byId("cursor").textContent = hasFocus ? `At ${nameOf(editor.cursor)}${failsAt.has(editor.cursor) ? ", failed" : ""}` : `Source ${nameOf(data.source)}`;
}

const least = (items, cost) => items.map(item => [cost(item), item]).reduce((best, each) => (each[0] < best[0] ? each : best), [Infinity]);

function distanceToSegment([px, py], {x, y, dx, dy}) {
  const along = Math.max(0, Math.min(1, ((px - x) * dx + (py - y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x + along * dx - px, y + along * dy - py);
}

function click({offsetX, offsetY}) {
  const {left, top, unit, radius} = boardPicture;
  const [node, toNode] = boardPicture.nearest(offsetX, offsetY);
  const [toLink, link] = least(segments, segment => unit * distanceToSegment([(offsetX - left) / unit, (offsetY - top) / unit], segment));
  if (Math.min(toNode, toLink) > 14) return;
  editor.cursor = node;
  if (editor.isMoving()) editor.moveSource(node);
  // Where a link is too short to aim at, every click is for a node.
  else if (toNode <= Math.max(2.5, radius) + 2 || (network.lattice && unit < 14)) editor.toggle(node, node);
  else editor.toggle(link.from, link.to);
}

/** How well a step suits an arrow key: the less, the better, and infinite if it leads elsewhere. */
function against([dx, dy], x, y) {
  return x * dx + y * dy > 1e-6 ? x * dx + y * dy + 2.5 * Math.abs(x * dy - y * dx) : Infinity;
}

function press(event) {
  const arrow = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
  const {cursor} = editor;
  const [x, y] = placeOf(cursor);
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (arrow && event.shiftKey) {
    const [, link] = least(segmentsOf(cursor), ({from, dx, dy}) => (from === cursor ? against(arrow, dx, dy) : against(arrow, -dx, -dy)));
    if (link) editor.toggle(link.from, link.to);
  } else if (arrow) {
    editor.cursor = least(allNodes, node => against(arrow, placeOf(node)[0] - x, placeOf(node)[1] - y))[1] ?? cursor;
    look(camera.zoom);
  } else if (event.key === "Enter") editor.toggle(cursor, cursor);
  else if (event.key.toLowerCase() === "s") editor.moveSource(cursor);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

/** Every picture closes in on the node that was last chosen. */
function look(zoomed, centre = placeOf(editor.cursor)) {
  editor.camera = Object.assign(camera, zoomed > 1 ? {zoom: zoomed, centre} : WHOLE);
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
  return `${plural(validRoots.length, "valid root")}${where}. The selector ${data.explore.selector} chooses ${nameOf(root)}${network.lattice ? `, label ${root}` : ""}.`;
}

boundaries.forEach(({fault}, i) => addToKey(`${data.explore.isDense ? "Boundary of" : "Roots safe from"} ${nameOf(fault)}`, [[style.boundaries[i], [fixedMark(0, 0)]]]));
if (validRoots.length > 0) addToKey("Valid root", [[style.validRoot, [fixedMark(0, 0)]]]);
byId("finding").textContent = finding();
for (const {canvas} of panels) canvas.onclick = click;
Object.assign(byId("board"), {onclick: click, onkeydown: press, onfocus: drawBoard, onblur: drawBoard});
byId("zoom").onclick = () => look(camera.zoom > 1 ? 1 : Math.max(2, 28 / boardPicture.unit * network.lattice));
window.onresize = () => look(camera.zoom, camera.centre);
look(editor.camera?.zoom ?? 1, editor.camera?.centre);
return {pause, at: node => boardPicture.at(node), time: () => (state.time < endTime ? state.time : null)};
