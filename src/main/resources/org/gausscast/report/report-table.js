// The sortable table, a page at a time.

const ROWS_ON_PAGE = 24;
const tableRows = data.cells.flatMap((cell, index) =>
  cell.results.map((result, protocol) => ({index, at: cell.at, protocol: data.protocols[protocol], ...result})));
const time = (steps, row) => (row.saturated > 0 ? "*" : "") + number(steps);
const tableColumns = [
  {title: "Cell", value: row => row.index},
  ...dimensions.map(d => ({title: d.title, text: !d.numeric, format: (unused, row) => row.at[d.index],
    value: row => (d.numeric ? parseFloat(row.at[d.index]) : row.at[d.index])})),
  {title: "Protocol", text: true, value: row => row.protocol},
  {title: "Trials", value: row => row.trials, format: trials => number(trials, 0)},
  {title: "Broadcasts", value: row => row.broadcasts ?? null, format: count => number(count, 0)},
  {title: "Saturated trials", value: row => row.saturated ?? null, format: percent},
  {title: "Busiest link", value: row => row.link_load_max?.[0] ?? null, format: load => number(load)},
  {title: "Success", value: row => row.success[0], format: percent},
  {title: "95% interval", value: row => row.success[1],
   format: (low, row) => (low === row.success[2] ? "exact" : `${percent(low)} – ${percent(row.success[2])}`)},
  {title: "Radius used", value: row => row.radius || null},
  {title: "Valid root", value: row => row.validRoot, format: percent},
  {title: "Reach", value: row => row.reach[0], format: reach => number(reach)},
  {title: "Coverage", value: row => row.coverage[0], format: percent},
  {title: "Steps, successes", value: row => row.steps_success[0], format: time},
  {title: "Steps, all", value: row => row.steps[0], format: time},
  {title: "99th percentile", value: row => row.steps_p99[0], format: time},
  {title: "Relocation", value: row => row.relocation || null, format: time},
  {title: "Messages", value: row => row.messages[0], format: messages => number(messages, 1)},
].filter(column => tableRows.some(row => column.value(row) !== null));
let firstRow = 0;

function drawRows() {
  const page = tableRows.slice(firstRow, firstRow + ROWS_ON_PAGE);
  document.querySelector("#table tbody").replaceChildren(...page.map(row => element("tr", {}, ...tableColumns.map(column =>
    element("td", {className: column.text ? "text" : ""}, column.value(row) === null ? "–" : (column.format ?? String)(column.value(row), row))))));
  document.getElementById("pager").hidden = tableRows.length <= ROWS_ON_PAGE;
  document.getElementById("previous").disabled = firstRow === 0;
  document.getElementById("next").disabled = firstRow + ROWS_ON_PAGE >= tableRows.length;
  document.getElementById("page").textContent =
    `Rows ${firstRow + 1} to ${firstRow + page.length} of ${number(tableRows.length, 0)}`;
}

function sortBy(column, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  document.querySelectorAll("#table th").forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = column.text ? new Intl.Collator("en", {numeric: true}).compare : (a, b) => a - b;
  tableRows.sort((a, b) => sign * compare(column.value(a), column.value(b)));
  firstRow = 0;
  drawRows();
}

document.querySelector("#table thead").append(element("tr", {}, ...tableColumns.map(column => {
  const heading = element("th", {scope: "col", className: column.text ? "text" : ""});
  heading.append(element("button", {onclick: () => sortBy(column, heading)}, column.title));
  return heading;
})));
document.getElementById("previous").onclick = () => { firstRow -= ROWS_ON_PAGE; drawRows(); };
document.getElementById("next").onclick = () => { firstRow += ROWS_ON_PAGE; drawRows(); };
drawRows();
