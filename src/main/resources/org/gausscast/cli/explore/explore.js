// The controls, and the address. The server works out each board, and showBoard draws it.

const control = id => document.getElementById(id);
const made = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};

let board;
let shown;
let player;
let asked = 0;

function queryOf({network, source, faults, protocol, selector, centre}) {
  const pairs = [["network", network], ["source", source], ["faults", faults.join(",")], ...protocol.map(name => ["protocol", name]), ["selector", selector], ...(centre < 0 ? [] : [["centre", centre]])];
  return new URLSearchParams(pairs).toString().replace(/%2C|%3A|%40/g, decodeURIComponent);
}

function complain(message) {
  Object.assign(control("problem"), {textContent: message, hidden: !message});
}

/** Only the latest question's answer is used. */
async function ask(question, use) {
  const number = ++asked;
  document.body.ariaBusy = true;
  const response = await fetch(question).catch(() => null);
  const answer = await (response?.ok ? response.json() : response?.text());
  if (number !== asked) return;
  document.body.ariaBusy = false;
  complain(response?.ok ? "" : answer ?? "The server has stopped. Start gausscast explore again, and open its new address.");
  if (response?.ok) use(answer);
  else drawControls(shown);
}

/** A change goes into the history once the server has accepted it. */
function change(changes) {
  const before = board;
  board = {...board, ...changes};
  const query = queryOf(board);
  ask("view?" + query, data => {
    history.pushState(null, "", "#" + query);
    show(data);
  }).then(() => { if (!control("problem").hidden) board = before; });
}

const editor = {
  cursor: 0,
  isMoving: () => control("move").ariaPressed === "true",
  toggle(from, to) {
    const name = from === to ? String(from) : `${Math.min(from, to)}-${Math.max(from, to)}`;
    const others = board.faults.filter(fault => fault.split("@")[0] !== name);
    if (from === to && from === board.source) complain("The source never fails. Move it first.");
    else change({faults: others.length < board.faults.length ? others : [...others, name]});
  },
  moveSource(source) {
    control("move").ariaPressed = false;
    change({source, faults: board.faults.filter(fault => fault.split("@")[0] !== String(source))});
  },
};

function drawControls({board: current, k, protocols, selectors, centres}) {
  const focused = document.activeElement.id;
  control("selector").replaceChildren(...selectors.map(name => made("option", {selected: name === current.selector}, name)));
  control("protocols").replaceChildren(...protocols.map((name, i) => made("label", {}, made("input", {
    id: "protocol-" + i, type: "checkbox", checked: current.protocol.includes(name),
    onchange: ({target}) => change({protocol: protocols.filter(each => (each === name ? target.checked : board.protocol.includes(each)))}),
    disabled: current.protocol.length === 1 && current.protocol[0] === name,
  }), " ", name)));
  control("worst").textContent = "Worst for " + current.protocol.at(-1);
  control("mend").disabled = current.faults.length === 0;
  control("smaller").disabled = k <= 1;
  control("larger").disabled = k === 0;
  control("centre").replaceChildren(...[[-1, "As usual"], ...centres].map(([value, name]) => made("option", {value, selected: value === current.centre}, name)));
  control("centre").disabled = centres.length === 0;
  for (const link of document.querySelectorAll("#save a")) link.href = `${link.id}?${queryOf(current)}`;
  control(focused)?.focus();
}

function show(data) {
  player?.pause();
  if (data.explore.network !== shown?.network) Object.assign(editor, {cursor: data.source, camera: null});
  shown = data.explore;
  board = data.explore.board;
  control("network").value = data.explore.network;
  document.querySelectorAll("#panels > *, #key > *").forEach(old => old.remove());
  drawControls(data.explore);
  player = showBoard(data, editor);
}

const changeNetwork = network => change({network: network.startsWith("file:") && network === opening.explore.network ? "" : network, source: 0, faults: [], centre: -1});
const changeK = by => ask(`resize?${queryOf(board)}&k=${shown.k + by}`, change);
const showAddress = () => ask("view?" + location.hash.slice(1), show);

control("choose").onsubmit = event => { event.preventDefault(); changeNetwork(control("network").value.trim()); };
control("smaller").onclick = () => changeK(-1);
control("larger").onclick = () => changeK(1);
control("selector").onchange = ({target}) => change({selector: target.value});
control("centre").onchange = ({target}) => { editor.camera = null; change({centre: Number(target.value)}); };
control("mend").onclick = () => change({faults: []});
control("move").onclick = ({target}) => (target.ariaPressed = !editor.isMoving());
control("frame.pdf").onclick = ({target}) => (target.href = `frame.pdf?${queryOf(board)}` + (player.time() === null ? "" : "&time=" + player.time()));
for (const button of document.querySelectorAll("#modes button")) {
  button.onclick = () => ask(`place?${queryOf(board)}&` + new URLSearchParams({mode: button.value, count: control("count").value, seed: Math.floor(1e9 * Math.random())}), change);
}
addEventListener("popstate", showAddress);

const opening = JSON.parse(control("data").textContent);
show(opening);
if (location.hash) showAddress();
