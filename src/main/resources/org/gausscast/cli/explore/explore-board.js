
// The large picture, and the clicks and keys that change the board. It runs in the replay's scope.

const boardPicture = new Picture(byId("board"));
const boardLayers = unpackLayers(data.board);

function drawBoard() {
  const hasFocus = byId("board").matches(":focus-visible");
  const hit = editor.pointer && target(editor.pointer);
  boardPicture.clear();
  // Pointing at a fault fades the others' boundaries.
  const {owners} = data.explore;
  const lone = hit && hit.from === hit.to && owners.includes(hit.from) && editor.pointer.type === "mousemove" ? hit.from : -1;
  boardLayers.forEach((layer, i) => {
    boardPicture.pen.globalAlpha = lone >= 0 && owners[i] >= 0 && owners[i] !== lone ? 0.15 : 1;
    paint(boardPicture, [layer]);
  });
  boardPicture.drawNames();
  if (hasFocus) boardPicture.drawChosen([], [editor.cursor]);
  if (hit) boardPicture.drawChosen(segments.filter(({from, to}) => from === hit.from && to === hit.to), hit.from === hit.to ? [hit.from] : []);
  showTip(hit ? whatAClickDoes(hit) : "", editor.pointer);
  byId("board").style.cursor = hit ? "pointer" : "";
  byId("cursor").textContent = hasFocus ? `At ${nameOf(editor.cursor)}${failsAt.has(editor.cursor) ? ", failed" : ""}` : `${data.explore.title}; source ${nameOf(data.source)}`;
}

const least = (items, cost) => items.map(item => [cost(item), item]).reduce((best, each) => (each[0] < best[0] ? each : best), [Infinity]);

function distanceToSegment([px, py], {x, y, dx, dy}) {
  const along = Math.max(0, Math.min(1, ((px - x) * dx + (py - y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x + along * dx - px, y + along * dy - py);
}

/** The link that a click would hit; a node if its ends are the same. */
function target({clientX, clientY}) {
  const {left, top, unit, radius} = boardPicture;
  const box = byId("board").getBoundingClientRect();
  const [x, y] = [clientX - box.x, clientY - box.y];
  const [node, toNode] = boardPicture.nearest(x, y);
  const [toLink, link] = least(segments, segment => unit * distanceToSegment([(x - left) / unit, (y - top) / unit], segment));
  if (Math.min(toNode, toLink) > Math.max(14, radius + 4)) return null;
  // Where a link is too short to aim at, every click is for a node.
  return editor.isMoving() || !link || toNode <= Math.max(2.5, radius) + (radius > 6 ? 4 : 2) || (network.lattice && unit < 14) ? {from: node, to: node} : link;
}

function whatAClickDoes({from, to}) {
  const hasFailed = faults.some(({node, other}) => node === from && other === to);
  const action = editor.isMoving() ? "Click to move the source here" : from === to && from === data.source ? "The source never fails" : `Click to ${hasFailed ? "mend" : "fail"} it`;
  return `${from === to ? fullName(from) : `Link ${nameOf(from)}–${nameOf(to)}`}\n${action}`;
}

function click(event) {
  const hit = target(event);
  if (!hit) return;
  Object.assign(editor, {cursor: hit.from, pointer: event});
  if (editor.isMoving()) editor.moveSource(hit.from);
  else editor.toggle(hit.from, hit.to);
}

function point(event) {
  editor.pointer = event;
  drawBoard();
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

byId("finding").replaceChildren();
for (const textContent of data.explore.caption) add(byId("finding"), "div", {textContent, title: textContent});
byId("notes").textContent = runs.filter(run => run.notes.length > 0).map(run => `${run.name}: ${run.notes.join("; ")}.`).join(" ");
// The other pictures come and go, so a click on one could hit anything.
for (const {canvas} of panels) canvas.onclick = null;
Object.assign(byId("board"), {onclick: click, onmousemove: point, onmouseleave: () => point(null), onkeydown: press, onfocus: drawBoard, onblur: drawBoard});
byId("zoom").onclick = () => look(camera.zoom > 1 ? 1 : Math.max(2, 28 / boardPicture.unit * network.lattice));
window.onresize = () => look(camera.zoom, camera.centre);
look(editor.camera?.zoom ?? 1, editor.camera?.centre);
return {pause, at: node => boardPicture.at(node), time: () => (state.time < endTime ? state.time : null)};
