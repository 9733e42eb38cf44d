// The sortable table, a page at a time.

const ROWS_ON_PAGE = 24;
const TABLE_MEASURES = data.studied.length ? data.studied : hasTraffic
  ? ["broadcasts", "saturated", "deadlock", "cycle", "channels_used", "link_load_max", "queue_max", "throughput", "unicast_steps", "unicast_delivered", "success", "coverage", "steps", "steps_p99", "messages"]
  : ["trials", "success", "success_low", "success_high", "radius_used", "valid_root", "reach", "coverage", "steps_success", "steps", "steps_p99", "relocation", "messages", "deadlock", "cycle", "channels_used"];
const tableRows = data.cells.flatMap((unused, cell) => data.protocols.map((name, protocol) => ({cell, protocol})));
let firstRow = 0;

const tableColumns = () => [
  {title: "Cell", text: ({cell}) => String(cell)},
  ...data.keys.map(({title}, index) => ({title, isText: data.cells.some(at => isNaN(parseFloat(at[index]))), text: ({cell}) => data.cells[cell][index]})),
  {title: "Protocol", isText: true, text: ({protocol}) => data.protocols[protocol]},
  ...[...new Set([...TABLE_MEASURES, state.other])].filter(name => name in measures).map(name =>
    ({title: measures[name].title, text: ({cell, protocol}) => measures[name].texts[rowOf(cell, protocol)]})),
];

function drawRows() {
  const page = tableRows.slice(firstRow, firstRow + ROWS_ON_PAGE);
  const columns = tableColumns();
  document.querySelector("#table tbody").replaceChildren(...page.map(row => element("tr", {}, ...columns.map(column =>
    element("td", {className: column.isText ? "text" : ""}, column.text(row))))));
  document.getElementById("pager").hidden = tableRows.length <= ROWS_ON_PAGE;
  document.getElementById("previous").disabled = firstRow === 0;
  document.getElementById("next").disabled = firstRow + ROWS_ON_PAGE >= tableRows.length;
  document.getElementById("page").textContent = `Rows ${firstRow + 1} to ${firstRow + page.length} of ${tableRows.length.toLocaleString("en-US")}`;
}

const valueOf = words => parseFloat(words.replace(/[*!]/, "")) || 0;

function sortBy(column, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  document.querySelectorAll("#table th").forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = column.isText ? new Intl.Collator("en", {numeric: true}).compare : (a, b) => valueOf(a) - valueOf(b);
  tableRows.sort((a, b) => sign * compare(column.text(a), column.text(b)));
  firstRow = 0;
  drawRows();
}

function drawTable() {
  document.querySelector("#table thead").replaceChildren(element("tr", {}, ...tableColumns().map(column => {
    const heading = element("th", {scope: "col", className: column.isText ? "text" : ""});
    heading.append(element("button", {onclick: () => sortBy(column, heading)}, column.title));
    return heading;
  })));
  drawRows();
}

document.getElementById("previous").onclick = () => { firstRow -= ROWS_ON_PAGE; drawRows(); };
document.getElementById("next").onclick = () => { firstRow += ROWS_ON_PAGE; drawRows(); };
drawTable();
