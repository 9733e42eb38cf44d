"use strict";
// What the report's parts share, and its small jobs. The charts and the table have files of their own.

const data = JSON.parse(document.getElementById("data").textContent);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const {measures} = data;
const hasTraffic = "broadcasts" in measures;
const state = {sweep: data.sweeps[0], held: [...data.cells[0]], hidden: new Set(), logX: null, logY: Boolean(data.sweeps[0]?.views[0].logY), steps: data.steps[0], other: "", cell: -1};

/** The row of summary.csv, which indexes each measure's texts. */
const rowOf = (cell, protocol) => cell * data.protocols.length + protocol;
const cellValues = cell => data.keys.map(({words}, index) => `${words} = ${data.cells[cell][index] || "none"}`);
const shownProtocols = () => [...data.protocols.keys()].filter(protocol => !state.hidden.has(protocol));

async function copyCommand({target: button}) {
  const command = button.previousElementSibling;
  getSelection().selectAllChildren(command);
  try {
    await navigator.clipboard.writeText(command.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

document.querySelectorAll("#worst button").forEach(button => (button.onclick = copyCommand));
