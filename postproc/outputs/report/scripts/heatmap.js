// The storey × column heat map.

const flowing = (rows) => html("table", { class: "flowing" }, html("tbody", {}, rows));

function heatCell(members, named) {
  const [column] = members.map((index) => columns[index]).sort(worstFirst);
  if (!column) return html("td");
  const style = column.matches ? paint(colourOf(column)) : null;
  const label = [named && html("small", {}, column.name), valueText(column)];
  return html("td", { "data-index": column.index, class: column.matches ? null : "dimmed", style }, label);
}

function drawHeatmap() {
  const { marks, rows } = report.grid;
  const wanted = rows.filter(([storey]) => choice.storey === "" || storey === report.storeys[choice.storey]);
  const header =
    marks.length > 0 &&
    html(
      "tr",
      {},
      html("th"),
      marks.map((mark) => html("th", {}, mark)),
    );
  const body = wanted.map(([storey, cells]) =>
    html(
      "tr",
      {},
      html("th", {}, storey),
      cells.map((members) => heatCell(members, !marks.length)),
    ),
  );
  byId("heatmap").replaceChildren(
    marks.length ? html("table", {}, html("thead", {}, header), html("tbody", {}, body)) : flowing(body),
  );
}

// The columns that the 3D view and the plan cannot show, the worst first.
function drawUnplaced() {
  const unplaced = columns.filter((column) => !column.ends && onStorey(column)).sort(worstFirst);
  const [title, tiles] = byId("unplaced").children;
  byId("unplaced").hidden = !unplaced.length;
  title.textContent = fill(text.unplaced, { count: unplaced.length });
  tiles.replaceChildren(
    flowing(
      html(
        "tr",
        {},
        unplaced.map((column) => heatCell([column.index], true)),
      ),
    ),
  );
}

function highlightInHeatmaps(column) {
  for (const cell of byId("picture").querySelectorAll("td.pointed")) cell.classList.remove("pointed");
  for (const cell of column ? byId("picture").querySelectorAll(`td[data-index="${column.index}"]`) : []) {
    cell.classList.add("pointed");
  }
}
