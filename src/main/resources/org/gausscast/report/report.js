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
const UNITS = hasTraffic ? "broadcasts" : "trials";
const cells = data.cells.map((at, index) => ({at, index}));

/** The row of summary.csv, which indexes each measure's values and texts. */
const rowOf = (cell, protocol) => cell.index * data.protocols.length + protocol;
const valueOf = (key, row) => measures[key]?.values[row] ?? null;

const dimensions = data.keys.map((key, index) => {
  const values = [...new Set(cells.map(cell => cell.at[index]))];
  const unit = values.every(value => value.endsWith("%") || value === "0") && values.length > 1 ? "%" : "";
  const numeric = key !== "seed" && values.every(value => value !== "" && isFinite(unit ? parseFloat(value) : value));
  return {key, index, title: data.titles[index], numeric, unit, values: numeric ? values.sort((a, b) => parseFloat(a) - parseFloat(b)) : values};
});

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
