// The scene, unpacked: see Scene and Packer. Painting and the controls have files of their own.

function integers(base64) {
  const bytes = atob(base64);
  const values = new Int32Array(bytes.length);
  let [length, last, zigzag, shift] = [0, 0, 0, 0];
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    zigzag |= (byte & 0x7f) << shift;
    shift += 7;
    if (byte < 0x80) {
      last = values[length++] = (last + ((zigzag >>> 1) ^ -(zigzag & 1))) | 0;
      zigzag = shift = 0;
    }
  }
  return values.slice(0, length);
}

const floats = base64 => new Float32Array(integers(base64).buffer);

function unpackMarks(columns) {
  const [xs, ys, dx, dy, start, grown, until] = columns.map(floats);
  return Array.from(xs, (x, i) => ({x, y: ys[i], dx: dx[i], dy: dy[i], start: start[i], grown: grown[i], until: until[i]}));
}

const unpackLayers = layers => layers.map(([symbol, columns]) => [symbol, unpackMarks(columns)]);
const fixedMark = (x, y, dx = 0, dy = 0) => ({x, y, dx, dy, start: 0, grown: 0, until: Infinity});

const {network, style} = data;
const [xs, ys, froms, tos] = [network.xs, network.ys, network.froms, network.tos].map(integers);
const allNodes = [...xs.keys()];
const placeOf = node => [xs[node] + network.north[0] * ys[node], network.north[1] * ys[node]];
const marksOn = nodes => nodes.map(node => fixedMark(...placeOf(node)));
const digitsOf = node => network.sides.map(side => [node % side, (node = Math.floor(node / side))][0]);
const nameOf = node => network.labels[node] ?? network.ids[node] ?? (network.lattice ? `(${network.sides.length ? digitsOf(node) : [xs[node], ys[node]]})` : String(node));
const titles = unpackLayers(network.titles);

/** One for each link, or two in a row if it wraps around. */
const segments = unpackMarks(network.segments).map((mark, i) => ({...mark, from: froms[i], to: tos[i]}));
const segmentsOf = node => segments.filter(({from, to}) => from === node || to === node);

// Times travel as 32-bit floats, so all that they are compared with is rounded alike.
const endTime = Math.fround(data.end);
const faults = data.faults.map(([node, other, time]) => ({node, other, time: Math.fround(time)}));
const failsAt = new Map(faults.filter(fault => fault.node === fault.other).map(fault => [fault.node, fault.time]));

const runs = data.protocols.map(run => {
  const arrivals = floats(run.arrivals);
  return {
    ...run, arrivals, outcomes: integers(run.outcomes), beneath: unpackLayers(run.beneath), above: unpackLayers(run.above),
    healthyArrivals: arrivals.filter((time, node) => time < Infinity && !failsAt.has(node)).sort(),
    rounds: run.rounds.map(Math.fround), end: Math.fround(run.end),
  };
});

/** The number of a node's symbol, which is its outcome once the payload has come or the broadcast is over. */
const symbolAt = (run, node, time) => (time >= run.end || time >= run.arrivals[node] ? run.outcomes[node] : style.waiting);

/** The healthy nodes that hold the payload at a time. */
function reachAt(run, time) {
  let low = 0;
  for (let high = run.healthyArrivals.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (run.healthyArrivals[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many had left before a time, from pairs of a time and the count up to it. */
const leftBefore = (pairs, time) => pairs.findLast(([at]) => Math.fround(at) < time)?.[1] ?? 0;
