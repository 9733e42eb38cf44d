// Draws one protocol's network at one time.

const INK = "#1b1f24";
const {waiting: WAITING, unreached: UNREACHED, lost: LOST_COLOUR, loads: LOAD_SHADES, roots: ROOT_COLOURS} = data.colours;
const HOP_STYLES = [1.5, 4, 5, 2.5].map((width, kind) => ({colour: data.colours.hops[kind], width, dash: kind === REPORT ? [4, 3] : []}));
const channels = colour => colour.match(/\w\w/g).map(hex => parseInt(hex, 16));
const STUB = 0.48;

// Every panel shades its links on one scale, which ends at capacity or at the busiest link.
const FULL_LOAD = Math.max(1e-9, Math.min(1, Math.max(...runs.map(run => run.loads[0]?.[2] ?? 0))));
const loadShade = load => Math.min(LOAD_SHADES.length - 1, Math.floor((LOAD_SHADES.length * load) / FULL_LOAD));

// Where nodes are pixels the blues are paler, so that one unreached line still stands out.
const [EARLY, LATE] = data.detailed ? [data.colours.early, data.colours.late].map(channels) : [[96, 156, 210], [190, 224, 248]];
const shade = time => EARLY.map((early, i) => Math.round(early + (LATE[i] - early) * Math.min(1, time / lastArrival)));

function dot(pen, [x, y], radius, fill, stroke, width = 2) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  paint(pen, fill, stroke, width);
}

function paint(pen, fill, stroke, width) {
  if (fill) Object.assign(pen, {fillStyle: fill}).fill();
  if (stroke) Object.assign(pen, {strokeStyle: stroke, lineWidth: width}).stroke();
}

function stroke(pen, segments, {colour, width, dash = []}) {
  pen.beginPath();
  for (const [from, to] of segments) {
    pen.moveTo(...from);
    pen.lineTo(...to);
  }
  pen.lineCap = dash.length ? "butt" : "round";
  pen.setLineDash(dash);
  paint(pen, null, colour, width);
  pen.setLineDash([]);
}

function cross(pen, [x, y], size, colour = INK) {
  const arms = [[[x - size, y - size], [x + size, y + size]], [[x - size, y + size], [x + size, y - size]]];
  stroke(pen, arms, {colour: "#fff", width: size / 2 + 3});
  stroke(pen, arms, {colour, width: size / 2 + 0.5});
}

/** A failed link is cut by two strokes. */
function cut(pen, a, b, size, along = 0.5) {
  const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
  const [[x, y], dx, dy] = [between(a, b, along), size * Math.cos(angle), size * Math.sin(angle)];
  const strokes = [-0.35, 0.35].map(side => [-1, 1].map(end => [x + side * dx + end * dy, y + side * dy - end * dx]));
  stroke(pen, strokes, {colour: "#fff", width: size});
  stroke(pen, strokes, {colour: INK, width: size / 3});
}

const rootColour = round => ROOT_COLOURS[round % ROOT_COLOURS.length];

function star(pen, [x, y], size, colour = ROOT_COLOURS[0]) {
  pen.beginPath();
  for (let i = 0; i < 10; i++) {
    const reach = i % 2 ? 0.46 * size : size;
    pen.lineTo(x + reach * Math.sin((i * Math.PI) / 5), y - reach * Math.cos((i * Math.PI) / 5));
  }
  pen.closePath();
  paint(pen, colour, INK, 1.3);
}

function square(pen, [x, y], size) {
  pen.beginPath();
  pen.rect(x - size, y - size, 2 * size, 2 * size);
  paint(pen, "#fff", INK, 2.2);
}

function lostMark(pen, [x, y], size) {
  pen.beginPath();
  [[0, -1], [1, 0], [0, 1], [-1, 0]].forEach(([dx, dy]) => pen.lineTo(x + size * dx, y + size * dy));
  pen.closePath();
  paint(pen, LOST_COLOUR, "#fff", 1);
}

/** One end of a link that wraps around; the other end has the same letter. */
function tag(pen, [x, y], letter, colour) {
  dot(pen, [x, y], 7.5, "#fff", colour, 1.8);
  Object.assign(pen, {fillStyle: INK, font: "600 11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle"}).fillText(letter, x, y);
}

const between = (a, b, share) => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];

function extent(coordinate) {
  let [low, high] = [Infinity, -Infinity];
  for (let node = 0; node < nodeCount; node++) {
    low = Math.min(low, coordinate(node));
    high = Math.max(high, coordinate(node));
  }
  return {low, high, middle: (low + high) / 2, span: high - low};
}

const [planeX, planeY] = [0, 1].map(axis => extent(node => placeOf(node)[axis]));
const [gridX, gridY] = [0, 1].map(axis => extent(node => positions[2 * node + axis]));

/** The part of the plane in view; every panel shows the same. */
const camera = {zoom: 1, x: planeX.middle, y: planeY.middle};

const prominence = new Float64Array(data.labels?.length ?? 0);
if (prominence.length) data.links.forEach(([from, to]) => [from, to].forEach(node => prominence[node]++));
if (prominence.length) [data.source, ...failsAt.keys()].forEach(node => (prominence[node] += nodeCount));
const LABELLED = [...prominence.keys()].sort((a, b) => prominence[b] - prominence[a]).slice(0, 300);

class Picture {
  constructor(canvas, run) {
    Object.assign(this, {canvas, run, pen: canvas.getContext("2d")});
    if (!data.detailed) {
      // A node is a pixel of this small image, which is then stretched over the canvas.
      this.raster = Object.assign(document.createElement("canvas"), {width: gridX.span + 1, height: gridY.span + 1});
      this.pixels = new ImageData(gridX.span + 1, gridY.span + 1);
      this.colours = Uint32Array.from(run.arrivals, (time, node) => Picture.pixel(...(run.soleRounds[node] > 0
        ? channels(rootColour(run.soleRounds[node] - 1)) : shade(time))));
    }
    this.resize();
  }

  static pixel(red, green, blue) {
    return (255 << 24) | (blue << 16) | (green << 8) | red;
  }

  resize() {
    this.size = this.canvas.clientWidth;
    this.canvas.width = this.canvas.height = Math.round(this.size * devicePixelRatio);
    this.unit = (camera.zoom * (this.size - (data.ids ? 70 : 44))) / (Math.max(planeX.span, planeY.span) + (data.lattice ? 2 * STUB : 1));
    const room = data.lattice ? this.unit : (camera.zoom * this.size) / Math.max(nodeCount / 8, 2.2 * Math.sqrt(nodeCount));
    this.radius = Math.max(data.lattice ? 1.2 : 2.5, Math.min(9, 0.24 * room));
  }

  at(node) {
    const [x, y] = placeOf(node);
    return [this.size / 2 + this.unit * (x - camera.x), this.size / 2 - this.unit * (y - camera.y)];
  }

  /** The node nearest a point of the canvas, or -1 if none is close. */
  nodeNear(x, y) {
    let [nearest, least] = [-1, Math.max(12, 2 * this.radius) ** 2];
    for (let node = 0; node < nodeCount; node++) {
      const [nx, ny] = this.at(node);
      const gap = (nx - x) ** 2 + (ny - y) ** 2;
      if (gap < least) [nearest, least] = [node, gap];
    }
    return nearest;
  }

  /** One segment, or for a wrap-around link a stub at each end. */
  segments(from, to) {
    const [a, b] = [this.at(from), this.at(to)];
    const step = wrapSteps.get(from * nodeCount + to);
    if (!step) return data.lattice && Math.hypot(a[0] - b[0], a[1] - b[1]) > 1.5 * this.unit ? [[a, a], [b, b]] : [[a, b]];
    const [dx, dy] = [STUB * this.unit * step[0], -STUB * this.unit * step[1]];
    return [[a, [a[0] + dx, a[1] + dy]], [[b[0] - dx, b[1] - dy], b]];
  }

  clear() {
    this.pen.setTransform(this.canvas.width / this.size, 0, 0, this.canvas.width / this.size, 0, 0);
    this.pen.clearRect(0, 0, this.size, this.size);
  }

  drawLinks() {
    stroke(this.pen, data.links.flatMap(([from, to]) => this.segments(from, to)), {colour: "#dde1e6", width: 1});
  }

  drawFaults(time, colourOf = () => INK) {
    const size = faults.length > 200 ? Math.max(1.5, 0.8 * this.radius) : 0.85 * Math.max(5, this.radius);
    for (const {node, other} of faults.filter(fault => fault.time <= time)) {
      if (node === other) cross(this.pen, this.at(node), size, colourOf(node));
      else {
        // A stub is cut at its tip, clear of its node.
        const parts = this.segments(node, other);
        parts.forEach(([a, b], i) => cut(this.pen, a, b, size, parts.length === 1 ? 0.5 : 1 - i));
      }
    }
  }

  draw(time, hovered) {
    const {pen, run} = this;
    this.clear();
    if (data.detailed) {
      this.drawLinks();
      this.drawLoads();
      this.drawHops(time, [PAYLOAD]);
      this.drawNodes(time);
    } else {
      this.drawPixels(time);
      this.drawLoads();
    }
    const mark = Math.max(5, this.radius);
    this.drawFaults(time);
    // These go over the crosses, beside which they so often lie.
    this.drawHops(time, [REPORT, RELOCATION, REPAIR]);
    this.drawLosses(time);
    square(pen, this.at(data.source), mark);
    this.drawLabels();
    const latest = run.rounds.findLast(round => round.time <= time);
    run.rounds.forEach(({root, time: start}, number) => {
      const several = run.soleRounds.length > 0;
      if (root >= 0 && (several ? start <= time : start === latest?.time && root !== data.source)) {
        star(pen, this.at(root), 1.3 * mark + 3, rootColour(several ? number : 0));
      }
    });
    if (hovered >= 0) this.drawHover(hovered, mark);
  }

  drawLoads() {
    LOAD_SHADES.forEach((colour, shade) => {
      // Over pixels only the hot links are drawn, or they would hide the broadcast.
      const links = this.run.loads.filter(([, , load]) => loadShade(load) === shade && (data.detailed || shade >= 3));
      stroke(this.pen, links.flatMap(([from, to]) => this.segments(from, to)), {colour, width: Math.max(1.5, 1.25 * this.radius)});
    });
  }

  drawHops(time, kinds) {
    const {pen} = this;
    const begun = this.run.hops.filter(hop => hop.departure < time);
    const thin = Math.max(data.detailed ? 0.45 : 0.6, Math.min(1, this.radius / 5));
    const wrapping = new Map();
    for (const kind of kinds) {
      const style = HOP_STYLES[kind];
      const lines = [];
      for (const hop of begun.filter(hop => hop.kind === kind)) {
        const share = Math.min(1, (time - hop.departure) / (hop.arrival - hop.departure));
        const parts = this.segments(hop.from, hop.to);
        // Once over, a plain hop that brought nothing new would only hide the tree.
        if (kind === PAYLOAD && share === 1 && hop.outcome === DUPLICATE) continue;
        const reach = parts.length * (hop.outcome >= DROPPED ? Math.min(share, 0.5) : share);
        parts.forEach(([a, b], i) => reach > i && lines.push([a, between(a, b, Math.min(1, reach - i))]));
        if (kind !== PAYLOAD && parts.length === 2 && reach > 1) wrapping.set(Math.min(hop.from, hop.to) * nodeCount + Math.max(hop.from, hop.to), {parts, style});
      }
      if (kind === REPAIR) stroke(pen, lines, {colour: "#fff", width: style.width * thin + 2.5});
      stroke(pen, lines, {...style, width: style.width * thin});
      // A link too short to see gets a ring.
      if (kind === REPAIR && this.radius < 4) lines.forEach(([a, b]) => dot(pen, between(a, b, 0.5), 7, null, style.colour, 2));
    }
    [...wrapping.values()].slice(0, 26).forEach(({parts: [[a, out], [back, b]], style}, i) => {
      for (const [node, end] of [[a, out], [b, back]]) {
        const length = Math.hypot(end[0] - node[0], end[1] - node[1]);
        tag(pen, length > 0 ? between(node, end, 1 + 7 / length) : [node[0], node[1] - 15], String.fromCharCode(97 + i), style.colour);
      }
    });
  }

  drawLosses(time) {
    for (const hop of this.run.hops.filter(hop => hop.outcome === LOST && (hop.departure + hop.arrival) / 2 <= time)) {
      const parts = this.segments(hop.from, hop.to);
      lostMark(this.pen, between(...parts[0], parts.length / 2), Math.max(3.5, Math.min(7, 1.1 * this.radius)));
    }
  }

  /** A file's names, wherever one has room: the source's and the faults' first, then the hubs'. */
  drawLabels() {
    const {pen, radius} = this;
    Object.assign(pen, {font: "11px system-ui, sans-serif", textAlign: "left", textBaseline: "middle", lineJoin: "round"});
    const taken = LABELLED.map(node => this.at(node)).map(([x, y]) => [x - radius, y - radius, 2 * radius, 2 * radius]);
    const isFree = ([x, y, w, h]) => x >= 0 && y >= 0 && x + w <= this.size && y + h <= this.size
      && taken.every(([a, b, c, d]) => x + w < a || a + c < x || y + h < b || b + d < y);
    for (const node of LABELLED) {
      const text = nameOf(node).length > 22 ? nameOf(node).slice(0, 21) + "…" : nameOf(node);
      const [[x, y], width, gap] = [this.at(node), pen.measureText(text).width, radius + 2];
      const box = [[x + gap, y - 6], [x - gap - width, y - 6], [x - width / 2, y - gap - 12], [x - width / 2, y + gap]].map(corner => [...corner, width, 12]).find(isFree);
      if (!box) continue;
      taken.push(box);
      Object.assign(pen, {strokeStyle: "#fff", lineWidth: 3}).strokeText(text, box[0], box[1] + 6);
      Object.assign(pen, {fillStyle: INK}).fillText(text, box[0], box[1] + 6);
    }
  }

  drawNodes(time) {
    const {pen, run, radius} = this;
    for (let node = 0; node < nodeCount; node++) {
      if (failsAt.get(node) <= time) continue;
      if (run.arrivals[node] <= time && run.soleRounds[node] > 0) dot(pen, this.at(node), radius, rootColour(run.soleRounds[node] - 1), INK, 1);
      else if (run.arrivals[node] <= time) dot(pen, this.at(node), radius, `rgb(${shade(run.arrivals[node])})`);
      else if (time >= run.end && !failsAt.has(node)) dot(pen, this.at(node), 0.85 * radius, "#fff", UNREACHED, Math.min(2.5, radius / 2));
      else dot(pen, this.at(node), 0.7 * radius, WAITING);
    }
  }

  drawPixels(time) {
    const {pen, run, unit} = this;
    const words = new Uint32Array(this.pixels.data.buffer);
    const without = time >= run.end ? Picture.pixel(0xd5, 0x5e, 0x00) : Picture.pixel(0xef, 0xf0, 0xf2);
    for (let node = 0; node < nodeCount; node++) {
      const index = (positions[2 * node + 1] - gridY.low) * this.pixels.width + positions[2 * node] - gridX.low;
      words[index] = run.arrivals[node] <= time ? this.colours[node] : without;
    }
    this.raster.getContext("2d").putImageData(this.pixels, 0, 0);
    pen.save();
    pen.transform(unit, 0, unit * SKEW, -unit * RISE, this.size / 2 - unit * camera.x, this.size / 2 + unit * camera.y);
    pen.imageSmoothingEnabled = unit < 2;
    pen.drawImage(this.raster, gridX.low - 0.5, gridY.low - 0.5);
    pen.restore();
  }

  drawHover(node, mark) {
    for (const [from, to] of data.links.filter(link => link[0] === node || link[1] === node)) {
      const parts = this.segments(from, to);
      stroke(this.pen, parts, {colour: INK, width: 1.5});
      if (parts.length === 2) stroke(this.pen, [[parts[0][1], parts[1][0]]], {colour: INK, width: 1.2, dash: [2, 4]});
    }
    dot(this.pen, this.at(node), mark + 4, null, INK);
  }
}

const wraps = (from, to) => data.lattice && Math.hypot(...placeOf(from).map((at, axis) => at - placeOf(to)[axis])) > 1.5;

/** What each mark means, for those that this trial shows. */
function keyEntries() {
  const middle = [13, 10];
  const bar = style => pen => stroke(pen, [[[3, 10], [23, 10]]], style);
  const uses = kind => runs.some(run => run.hops.some(hop => hop.kind === kind));
  return [
    ["Source", true, pen => square(pen, middle, 5)],
    ["Failed node", failsAt.size > 0, pen => cross(pen, middle, 5)],
    ["Failed link", faults.length > failsAt.size, pen => { bar({colour: "#aab2bb", width: 1})(pen); cut(pen, [3, 10], [23, 10], 5); }],
    ["New root", runs.some(run => run.rounds.some(({root}) => root >= 0 && root !== data.source)), pen => star(pen, middle, 9)],
    ["Reached, early to late", true, pen => [0, 1].forEach(late => dot(pen, [7 + 12 * late, 10], 5, `rgb(${shade(late * lastArrival)})`))],
    ["Reached only from the root of this colour", runs.some(run => run.soleRounds.length > 0),
      pen => [0, 1].forEach(round => dot(pen, [7 + 12 * round, 10], 5, rootColour(round), INK, 1))],
    ["Never reached", runs.some(run => run.healthyArrivals.length < run.healthy),
      pen => dot(pen, middle, 5, data.detailed ? "#fff" : UNREACHED, UNREACHED)],
    ["Relocation", uses(RELOCATION), bar(HOP_STYLES[RELOCATION])],
    ["Repair link", uses(REPAIR), bar(HOP_STYLES[REPAIR])],
    ["Lost message", runs.some(run => run.hops.some(hop => hop.outcome === LOST)), pen => lostMark(pen, middle, 6)],
    ["Fault report", uses(REPORT), bar(HOP_STYLES[REPORT])],
    [`Link load, 0 to ${Number(FULL_LOAD.toPrecision(2))}${FULL_LOAD === 1 ? " and over" : ""}`, data.broadcast >= 0,
      pen => LOAD_SHADES.forEach((colour, i) => Object.assign(pen, {fillStyle: colour}).fillRect(1 + 4 * i, 6, 4, 8))],
    ["Stubs wrap around", wrapSteps.size > 0, pen => { stroke(pen, [[[7, 10], [22, 10]]], HOP_STYLES[PAYLOAD]); dot(pen, [7, 10], 5, `rgb(${shade(lastArrival)})`); }],
    ["The two ends of a link that wraps around", runs.some(run => run.hops.some(hop => hop.kind !== PAYLOAD && hop.outcome < DROPPED && wraps(hop.from, hop.to))),
      pen => tag(pen, middle, "a", INK)],
  ].filter(([, shown]) => shown);
}
