// The panels, the clock and the pointer.

const byId = id => document.getElementById(id);
const count = n => n.toLocaleString("en-US");
const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? "" : "s"}`;
const clockText = time => String(Number(time.toPrecision(6)));

function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addToKey(meaning, swatch) {
  const entry = add(byId("key"), "span");
  const pen = add(entry, "canvas", {width: 52, height: 40}).getContext("2d");
  pen.scale(2, 2);
  paint({pen, left: 13, top: 10, unit: POINT, radius: POINT * style.legendRadius}, swatch);
  entry.append(meaning);
}

for (const [meaning, swatch] of Object.entries(data.legend)) addToKey(meaning, unpackLayers(swatch));

byId("panels").style.setProperty("--columns", runs.length === 4 || runs.length > 6 ? 4 : Math.min(3, runs.length));
const panels = runs.map(run => {
  const figure = add(byId("panels"), "figure");
  const caption = add(figure, "figcaption");
  add(caption, "strong", {textContent: run.name});
  const verdict = add(caption, "div", {className: "verdict"});
  const progress = add(caption, "p", {className: "soft progress"});
  add(caption, "p", {className: "soft notes", textContent: run.notes.join(" · ")});
  const canvas = add(figure, "canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", `The network under ${run.name}`);
  return {run, figure, verdict, progress, canvas};
});
for (const panel of panels) panel.picture = new Picture(panel.canvas);

// It opens on the outcome, which is what a user has come to see.
const state = {time: endTime, hovered: -1, frame: 0};

/** The steps, messages, rounds and reports up to a time. */
function progressAt(run, time, reach) {
  const over = time >= run.end;
  const steps = over ? run.steps : run.healthyArrivals[reach - 1];
  const parts = [`${Number(steps.toFixed(steps < 1 ? 6 : 2))} step${steps === 1 ? "" : "s"}`, plural(over ? run.messages : leftBefore(run.sent, time), "message")];
  if (run.rounds.length > 1) parts.push(plural(run.rounds.filter(start => start <= time).length, "round"));
  if (run.reports > 0) parts.push(plural(over ? run.reports : leftBefore(run.reported, time), "report hop"));
  return parts.join(" · ") + (over ? "" : " so far");
}

function show(time) {
  state.time = Math.max(0, Math.min(endTime, time));
  const now = Math.fround(state.time);
  byId("time").value = state.time;
  byId("clock").textContent = `Time ${Number(now.toPrecision(4))} of ${Number(endTime.toPrecision(4))}`;
  for (const {run, figure, verdict, progress, picture} of panels) {
    picture.draw(run, now, state.hovered);
    const reach = reachAt(run, now);
    // A narrow panel shows only the middle part.
    const parts = run.healthy === 0 ? ["", "Packets only"] : ["Reached ", `${count(reach)} of ${count(run.healthy)}`, ` healthy node${run.healthy === 1 ? "" : "s"}`];
    verdict.replaceChildren();
    for (const textContent of parts) add(verdict, "span", {textContent});
    verdict.dataset.reach = reach;
    progress.textContent = progressAt(run, now, reach);
    figure.className = now >= run.end && reach < run.healthy ? "failed" : "";
  }
}

function pause() {
  cancelAnimationFrame(state.frame);
  state.frame = 0;
  byId("play").textContent = "Play";
}

function play() {
  const from = state.time >= endTime ? 0 : state.time;
  const started = performance.now();
  // Two hops a second, or faster if the whole would take over twelve seconds.
  const speed = Math.max(2 * data.step, endTime / 12) / 1000;
  const advance = () => {
    show(from + speed * (performance.now() - started));
    if (state.time < endTime) state.frame = requestAnimationFrame(advance);
    else pause();
  };
  byId("play").textContent = "Pause";
  advance();
}

function step(direction) {
  pause();
  const steps = state.time / data.step;
  show(data.step * (direction > 0 ? Math.floor(steps + 1e-4) + 1 : Math.ceil(steps - 1e-4) - 1));
}

function fullName(node) {
  const [name, id] = [nameOf(node), network.ids[node] ?? String(node)];
  return name === id ? `Node ${id}` : `${name}, ${network.ids.length ? "id" : "label"} ${id}`;
}

function describe(run, node) {
  const lines = [fullName(node)];
  if (node === data.source) lines.push("the source");
  else lines.push(run.arrivals[node] < Infinity ? `reached at time ${clockText(run.arrivals[node])}` : "never reached");
  if (failsAt.has(node)) lines.push(`fails at time ${clockText(failsAt.get(node))}`);
  return lines.join("\n");
}

/** With no words, it hides the tip. */
function showTip(words, event) {
  const tip = Object.assign(byId("tip"), {hidden: !words, textContent: words});
  if (!words) return;
  tip.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)) + "px";
  tip.style.top = Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4) + "px";
}

function hover(panel, event) {
  const node = event ? panel.picture.nodeNear(event.offsetX, event.offsetY) : -1;
  showTip(node < 0 ? "" : describe(panel.run, node), event);
  if (node !== state.hovered) {
    state.hovered = node;
    show(state.time);
  }
}

function refit() {
  panels.forEach(panel => panel.picture.resize());
  show(state.time);
}

/** A file may put its nodes close together however few they are. */
const isCrowded = picture => picture.radius < 4 || (data.names.length > 40 && camera.zoom < 16);

/** Closes in on the node under the pointer until nodes stand well apart, and then goes back out. */
function zoom({picture}, event) {
  const node = picture.nodeNear(event.offsetX, event.offsetY);
  Object.assign(camera, node >= 0 && isCrowded(picture) ? {zoom: 4 * camera.zoom, centre: placeOf(node)} : WHOLE);
  refit();
}

const MOST_FAULTS_NAMED = 8;
const faultNames = faults.slice(0, MOST_FAULTS_NAMED).map(({node, other, time}) =>
  (node === other ? nameOf(node) : `${nameOf(node)}–${nameOf(other)}`) + (time > 0 ? ` at time ${Number(time.toPrecision(3))}` : ""));
if (faults.length > MOST_FAULTS_NAMED) faultNames.push(`${count(faults.length - MOST_FAULTS_NAMED)} more`);
const amid = data.broadcast < 0 ? "" : `Broadcast ${data.broadcast}, amid the trial's other traffic; times count from its start at ${clockText(data.start)}. `;
byId("trial").textContent = `${amid}Source ${nameOf(data.source)}. Failed: ${faultNames.join(", ") || "nothing"}. ` +
  `Point at a node for its times${isCrowded(panels[0].picture) ? "; click to zoom" : ""}.`;

for (const panel of panels) {
  panel.canvas.onclick = event => zoom(panel, event);
  panel.canvas.onmousemove = event => hover(panel, event);
  panel.canvas.onmouseleave = () => hover(panel, null);
}
byId("time").max = endTime;
byId("time").oninput = event => { pause(); show(Number(event.target.value) + 1e-9 * endTime); };
byId("play").onclick = () => (state.frame ? pause() : play());
byId("back").onclick = () => step(-1);
byId("forward").onclick = () => step(1);
window.onkeydown = event => {
  const id = {ArrowLeft: "back", ArrowRight: "forward", " ": "play"}[event.key];
  if (id && !event.altKey && !event.metaKey && !event.target.matches(id === "play" ? "button, select, input:not(#time)" : "select, input:not(#time)")) {
    event.preventDefault();
    byId(id).click();
  }
};
window.onresize = refit;
show(endTime);
