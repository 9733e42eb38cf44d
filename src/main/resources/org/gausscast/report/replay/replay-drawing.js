// Paints the scene's marks on a canvas, as MarkPainter does on a sheet.

/** The pixels in a point, which is the unit of a symbol's size. */
const POINT = 2;
const INK = "#1b1f24";
const forms = Object.fromEntries(Object.entries(style.forms).map(([name, path]) => [name, new Path2D(path)]));

/** Fills or strokes a path with each of a symbol's coats. */
function coat(pen, path, {coats}, size) {
  for (const [colour, width, dashes] of coats) {
    Object.assign(pen, {fillStyle: colour, strokeStyle: colour, lineWidth: size * width, lineJoin: "round"});
    pen.setLineDash(dashes.map(dash => size * dash));
    if (width === 0) pen.fill(path);
    else pen.stroke(path);
  }
}

/** A view has a pen, the pixel of the plane's origin, the pixels in a unit and a node's radius. */
function paint({pen, left, top, unit, radius}, layers, time = 0) {
  for (const [number, marks] of layers) {
    const symbol = data.symbols[number];
    const size = Math.max(POINT * symbol.least, symbol.scale * radius);
    const lines = new Path2D();
    for (const mark of marks.filter(({start, until}) => start <= time && time < until)) {
      const [x, y] = [left + unit * mark.x, top + unit * mark.y];
      if (symbol.form === "LINE") {
        const length = unit * (time >= mark.grown ? 1 : (time - mark.start) / (mark.grown - mark.start));
        lines.moveTo(x, y);
        lines.lineTo(x + length * mark.dx, y + length * mark.dy);
        continue;
      }
      const angle = Math.atan2(mark.dy, mark.dx);
      const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
      pen.save();
      pen.transform(cos, sin, -sin, cos, x, y);
      coat(pen, forms[symbol.form], symbol, 1);
      pen.restore();
      if (symbol.letter) {
        Object.assign(pen, {fillStyle: INK, font: `600 ${1.6 * size}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle"});
        pen.fillText(symbol.letter, ...(symbol.form === "TAG" ? [x + cos, y + sin] : [x, y]));
      }
    }
    coat(pen, lines, symbol, size);
  }
}

/** The part of the plane in view; every panel shows the same. */
const WHOLE = {zoom: 1, centre: network.centre};
const camera = {...WHOLE};

/** Where links are not drawn a node is a pixel of a small image, which is then stretched over the canvas. */
class Raster {
  constructor() {
    [this.left, this.top] = [xs, ys].map(values => values.reduce((a, b) => Math.min(a, b)));
    const [right, bottom] = [xs, ys].map(values => values.reduce((a, b) => Math.max(a, b)));
    this.image = new ImageData(right - this.left + 1, bottom - this.top + 1);
    this.canvas = Object.assign(document.createElement("canvas"), {width: this.image.width, height: this.image.height});
    this.pixelOf = xs.map((x, node) => (ys[node] - this.top) * this.image.width + x - this.left);
    // A pixel's bytes are red, green, blue and opacity.
    const bytes = data.symbols.flatMap(({coats: [[colour]]}) => (colour + "ff").match(/\w\w/g).map(hex => parseInt(hex, 16)));
    this.colours = new Uint32Array(Uint8Array.from(bytes).buffer);
  }

  paint({pen, left, top, unit}, run, time) {
    const pixels = new Uint32Array(this.image.data.buffer);
    for (let node = 0; node < xs.length; node++) pixels[this.pixelOf[node]] = this.colours[symbolAt(run, node, time)];
    this.canvas.getContext("2d").putImageData(this.image, 0, 0);
    pen.save();
    pen.transform(unit, 0, unit * network.north[0], unit * network.north[1], left, top);
    pen.imageSmoothingEnabled = unit < 2;
    pen.drawImage(this.canvas, this.left - 0.5, this.top - 0.5);
    pen.restore();
  }
}

/** A view of the network through the camera. */
class Picture {
  constructor(canvas) {
    Object.assign(this, {canvas, pen: canvas.getContext("2d"), raster: network.detailed ? null : new Raster()});
    this.resize();
  }

  resize() {
    this.size = this.canvas.clientWidth;
    this.canvas.width = this.canvas.height = Math.round(this.size * devicePixelRatio);
    this.unit = (camera.zoom * (this.size - Math.min(this.size / 7, network.ids.length ? 70 : 44))) / network.span;
    this.radius = Math.min(POINT * style.largestRadius * Math.max(1, this.size / 450), this.unit * network.radius);
    [this.left, this.top] = camera.centre.map(at => this.size / 2 - this.unit * at);
  }

  at(node) {
    const [x, y] = placeOf(node);
    return [this.left + this.unit * x, this.top + this.unit * y];
  }

  /** The node nearest a point of the canvas, and how far off it is. */
  nearest(x, y) {
    let [nearest, least] = [-1, Infinity];
    for (const node of allNodes) {
      const [nx, ny] = this.at(node);
      const gap = (nx - x) ** 2 + (ny - y) ** 2;
      if (gap < least) [nearest, least] = [node, gap];
    }
    return [nearest, Math.sqrt(least)];
  }

  /** The node at a point of the canvas, or -1 if none is close. */
  nodeNear(x, y) {
    const [node, gap] = this.nearest(x, y);
    return gap < Math.max(12, 2 * this.radius) ? node : -1;
  }

  /** Starts afresh, with only the links. */
  clear() {
    this.pen.setTransform(this.canvas.width / this.size, 0, 0, this.canvas.width / this.size, 0, 0);
    this.pen.clearRect(0, 0, this.size, this.size);
    paint(this, [[style.link, segments], ...titles]);
  }

  draw(run, time, hovered) {
    this.clear();
    paint(this, run.beneath, time);
    if (this.raster) this.raster.paint(this, run, time);
    else paint(this, allNodes.map(node => [symbolAt(run, node, time), marksOn([node])]));
    paint(this, run.above, time);
    this.drawNames();
    if (hovered >= 0) this.drawChosen(segmentsOf(hovered), [hovered]);
  }

  /** Writes each name in turn, if it has room. That depends on the zoom and the browser's font. */
  drawNames() {
    const {pen, radius} = this;
    Object.assign(pen, {font: "11px system-ui, sans-serif", textAlign: "left", textBaseline: "middle", fillStyle: INK, strokeStyle: "#fff", lineWidth: 3});
    pen.setLineDash([]);
    const taken = data.names.map(([node]) => this.at(node)).map(([x, y]) => [x - radius, y - radius, 2 * radius, 2 * radius]);
    const isFree = ([x, y, w, h]) => x >= 0 && y >= 0 && x + w <= this.size && y + h <= this.size
      && taken.every(([a, b, c, d]) => x + w < a || a + c < x || y + h < b || b + d < y);
    for (const [node, text] of data.names) {
      const [[x, y], width, gap] = [this.at(node), pen.measureText(text).width, radius + 2];
      const box = [[x + gap, y - 6], [x - gap - width, y - 6], [x - width / 2, y - gap - 12], [x - width / 2, y + gap]].map(corner => [...corner, width, 12]).find(isFree);
      if (!box) continue;
      taken.push(box);
      pen.strokeText(text, box[0], box[1] + 6);
      pen.fillText(text, box[0], box[1] + 6);
    }
  }

  /** Rings some nodes, and shows where some links lead. */
  drawChosen(own, nodes) {
    const wraps = own.flatMap(({x, y, dx, dy, from, to}, i) => {
      const back = own[i + 1];
      return back?.from === from && back.to === to ? [fixedMark(x + dx, y + dy, back.x - x - dx, back.y - y - dy)] : [];
    });
    paint(this, [[style.chosenLink, own], [style.chosenWrap, wraps], [style.chosen, marksOn(nodes)]]);
  }
}
