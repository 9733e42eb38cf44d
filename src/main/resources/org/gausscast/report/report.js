"use strict";
// What the report's parts share, and its small jobs. The charts and the table have files of their own.

const data = JSON.parse(document.getElementById("data").textContent);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function number(value, decimals = 2) {
  return value.toLocaleString("en-US", {minimumFractionDigits: decimals, maximumFractionDigits: decimals});
}

/** Takes as many decimals as it needs not to pass for 0% or 100%. */
function percent(fraction) {
  if (fraction === 0 || fraction === 1) return 100 * fraction + "%";
  const gap = 100 * Math.min(Math.abs(fraction), Math.abs(1 - fraction));
  return number(100 * fraction, Math.min(10, Math.max(2, Math.ceil(-Math.log10(gap))))) + "%";
}

const hasTraffic = "broadcasts" in data.cells[0].results[0];
const UNITS = hasTraffic ? "broadcasts" : "trials";
const hasValues = ({key}) => data.cells.some(cell => cell.results.some(result => (result[key]?.[0] ?? null) !== null));

const dimensions = data.keys.map((key, index) => {
  const values = [...new Set(data.cells.map(cell => cell.at[index]))];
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
