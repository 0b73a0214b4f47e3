// The storey × column heat map.

function heatCell(members, named) {
  const present = members.map((index) => columns[index]);
  if (!present.length) return html("td");
  const worse = (a, b) => ((b.matches - a.matches || severity(b) - severity(a)) > 0 ? b : a);
  const column = present.reduce(worse);
  const style = column.matches ? paint(colourOf(column)) : null;
  const label = [named && html("small", {}, column.name), valueText(column)];
  return html("td", { "data-index": column.index, class: column.matches ? null : "dimmed", style }, label);
}

function drawHeatmap(target, { marks, rows }) {
  const wanted = rows.filter(([storey]) => choice.storey === "" || storey === report.storeys[choice.storey]);
  const header = marks.length > 0 && html("tr", {}, html("th"), marks.map((mark) => html("th", {}, mark)));
  const body = wanted.map(([storey, cells]) =>
    html("tr", {}, html("th", {}, storey), cells.map((members) => heatCell(members, !marks.length))),
  );
  target.replaceChildren(
    marks.length
      ? html("table", {}, html("thead", {}, header), html("tbody", {}, body))
      : html("table", { class: "flowing" }, html("tbody", {}, body)),
  );
}

function highlightInHeatmaps(column) {
  for (const cell of byId("picture").querySelectorAll("td.pointed")) cell.classList.remove("pointed");
  for (const cell of column ? byId("picture").querySelectorAll(`td[data-index="${column.index}"]`) : []) {
    cell.classList.add("pointed");
  }
}
