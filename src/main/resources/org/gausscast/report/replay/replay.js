// The trial, decoded. Drawing and the controls have files of their own.

const [PAYLOAD, RELOCATION, REPAIR, REPORT] = [0, 1, 2, 3];
const [DUPLICATE, DROPPED, LOST] = [1, 2, 4];

function decode(base64, Type) {
  return new Type(Uint8Array.from(atob(base64), c => c.charCodeAt(0)).buffer);
}

const positions = decode(data.positions, Int16Array);
const nodeCount = positions.length / 2;

/** From lattice coordinates to the plane; the axes of a hexagonal lattice are 120° apart. */
const SKEW = data.hexagonal ? -0.5 : 0;
const RISE = data.hexagonal ? Math.sqrt(3) / 2 : 1;
const flatten = (x, y) => [x + SKEW * y, RISE * y];
const placeOf = node => flatten(positions[2 * node], positions[2 * node + 1]);

// Times travel as 32-bit floats, so all that they are compared with is rounded alike.
const faults = data.faults.map(([node, other, time]) => ({node, other, time: Math.fround(time)}));
const failsAt = new Map(faults.filter(fault => fault.node === fault.other).map(fault => [fault.node, fault.time]));

const runs = data.protocols.map(run => {
  const packed = decode(run.hops, Float32Array);
  const hops = Array.from({length: packed.length / 5}, (unused, i) => {
    const [from, to, code, departure, arrival] = packed.subarray(5 * i);
    return {from, to, kind: Math.floor(code / 10), outcome: code % 10, departure, arrival};
  });
  const arrivals = decode(run.arrivals, Float32Array);
  const healthyArrivals = arrivals.filter((time, node) => time < Infinity && !failsAt.has(node)).sort();
  const rounds = run.rounds.map(([root, time]) => ({root, time: Math.fround(time)}));
  // For multi-root: the one broadcast that reached each node, from 1; else 0 or less.
  const soleRounds = decode(run.soleRounds, Int8Array).map((round, node) => (node === data.source || failsAt.has(node) ? 0 : round));
  return {...run, soleRounds, hops, arrivals, healthyArrivals, rounds, end: Math.fround(run.end)};
});

const lastArrival = Math.max(...runs.map(run => run.healthyArrivals.at(-1)), data.step);
// Under traffic, a fault that strikes after this broadcast has ended is no part of it.
const endTime = (data.broadcast < 0 ? faults : []).reduce((end, fault) => Math.max(end, fault.time), Math.max(...runs.map(run => run.end)));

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

/** The step that each wrap-around link takes on the lattice, by its ends in either order. */
const wrapSteps = new Map();
for (const [from, to, dx, dy] of data.lattice ? data.links : []) {
  if (positions[2 * from] + dx !== positions[2 * to] || positions[2 * from + 1] + dy !== positions[2 * to + 1]) {
    wrapSteps.set(from * nodeCount + to, flatten(dx, dy)).set(to * nodeCount + from, flatten(-dx, -dy));
  }
}

function nameOf(node) {
  if (data.ids) return data.labels[node] ?? data.ids[node];
  return data.lattice ? `(${positions[2 * node]},${positions[2 * node + 1]})` : String(node);
}
