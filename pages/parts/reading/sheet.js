// A file's cells, coloured by their roles. The user selects rows, columns or an area, and says what that is.
// Every text from the file is set as textContent, and so is never read as markup.

const LABELS = {
  names: "Names", criteria: "Criteria", directions: "Directions", weights: "Weights",
  alternatives: "Alternatives", candidates: "Candidates", nothing: "Nothing",
};
const MORE = {
  headings: "Headings of the criteria", people: "People", "people-weights": "How much each person counts",
  groups: "Groups", "group-weights": "Group weights", ideals: "Ideals", "must-haves": "Must-haves",
  order: "Order of importance", "lower-bounds": "Lower bounds", "upper-bounds": "Upper bounds",
};
const TAGS = { criteria: "criterion", alternatives: "alternative", candidates: "candidate", nothing: "" };
const HINT = "Click a row's number or a column's letter, or drag over several, to say what they are. " +
  "Or drag over the cells of your table.";

function element(tag, className, text, parent) {
  const made = Object.assign(document.createElement(tag), { className, textContent: text });
  parent?.append(made);
  return made;
}

function heading(line, axis, index, parent) {
  const cell = element("th", `sr-role-${line.role}`, "", parent);
  const button = element("button", "", line.mark, cell);
  const tag = [TAGS[line.role] ?? line.role.replace("-", " "), line.hidden && "hidden"].filter(Boolean).join(", ");
  element("small", "", tag, button);
  button.setAttribute("aria-label", `${axis === "row" ? "Row" : "Column"} ${line.mark}: ${tag || "nothing"}`);
  cell.scope = axis === "row" ? "row" : "col";
  cell.dataset[axis] = index;
}

function drawn({ rows, columns, cells }) {
  const table = element("table", "", "");
  const skips = (lines, index) => index > 0 && lines[index].place > lines[index - 1].place + 1;
  const top = table.createTHead().insertRow();
  element("td", "", "", top);
  columns.forEach((line, j) => {
    if (skips(columns, j)) element("td", "sr-skip", "…", top);
    heading(line, "column", j, top);
  });
  const body = table.createTBody();
  rows.forEach((line, i) => {
    if (skips(rows, i)) {
      const skipped = (line.place - rows[i - 1].place - 1).toLocaleString("en");
      element("td", "sr-skip", `Rows not shown: ${skipped}`, body.insertRow()).colSpan = top.cells.length;
    }
    const row = body.insertRow();
    heading(line, "row", i, row);
    cells[i].forEach(([text, role, faulty], j) => {
      if (skips(columns, j)) element("td", "sr-skip", "", row);
      const cell = element("td", `sr-role-${role}${faulty ? " sr-fault" : ""}`, text, row);
      Object.assign(cell.dataset, { row: i, column: j });
    });
  });
  return table;
}

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".sr-sheet");
  const shown = JSON.stringify(data);
  if (root.shown === shown) return;
  const scrolled = root.querySelector(".sr-sheet-cells");
  const [left, top] = [scrolled?.scrollLeft ?? 0, scrolled?.scrollTop ?? 0];
  root.shown = shown;
  root.replaceChildren();
  const bar = element("div", "sr-sheet-bar", "", root);
  const frame = element("div", "sr-sheet-cells", "", root);
  frame.append(drawn(data));
  frame.scrollTo(left, top);

  // The ends of the selection, each a cell's dataset. A row's heading has no column, and a column's has no row.
  let anchor = null, reach = null, dragging = false;
  const span = (axis) => anchor?.[axis] && [+anchor[axis], +(reach[axis] ?? anchor[axis])].sort((a, b) => a - b);

  function say(choice) {
    setTriggerValue("said", choice);
    anchor = null;
    refresh();
  }

  function offerLines(lines, isColumn) {
    const several = lines[0] !== lines[1];
    const marks = several ? `${lines[0].mark}:${lines[1].mark}` : lines[0].mark;
    const noun = isColumn ? "Column" : "Row";
    element("span", "", several ? `${noun}s ${marks.replace(":", " to ")} are` : `${noun} ${marks} is`, bar);
    const own = isColumn === data.transposed ? "alternatives" : "criteria";
    const choices = several ? { [`only-${own}`]: `The only ${own}`, ...LABELS } : LABELS;
    for (const [role, label] of Object.entries(choices)) {
      element("button", `sr-role-${role}`, label, bar).onclick = () => say({ mark: `${marks}=${role}` });
    }
    const more = element("select", "", "", bar);
    more.setAttribute("aria-label", "Something else");
    more.append(new Option("Something else…", ""), ...Object.entries(MORE).map(([role, text]) => new Option(text, role)));
    more.onchange = () => say({ mark: `${marks}=${more.value}` });
  }

  function refresh() {
    const [down, across] = [span("row"), span("column")];
    const within = (ends, index) => !ends || (index !== undefined && +index >= ends[0] && +index <= ends[1]);
    for (const cell of frame.querySelectorAll("[data-row], [data-column]")) {
      const { row, column } = cell.dataset;
      cell.classList.toggle("sr-chosen", Boolean(anchor) && within(down, row) && within(across, column));
    }
    bar.replaceChildren();
    const [rows, columns] = [down?.map((i) => data.rows[i]), across?.map((j) => data.columns[j])];
    if (rows && columns && rows[0] !== rows[1]) {
      const area = `${columns[0].mark}${rows[0].mark}:${columns[1].mark}${rows[1].mark}`;
      element("span", "", `Cells ${area} are`, bar);
      element("button", "", "The table, with its headings and names", bar).onclick = () => say({ cells: area });
    } else if (rows || columns) {
      offerLines(rows ?? columns, !rows);
    } else {
      element("span", "sr-quiet", HINT, bar);
    }
  }

  function select(event, extend) {
    const cell = event.target.closest("[data-row], [data-column]");
    if (!cell || (extend && cell.dataset === reach)) return;
    reach = cell.dataset;
    if (!extend || !anchor) anchor = reach;
    refresh();
  }

  frame.onmousedown = (event) => { dragging = true; select(event, event.shiftKey); };
  frame.onmouseover = (event) => { dragging &&= event.buttons === 1; if (dragging) select(event, true); };
  // A click without a mouse is a key on a heading's button.
  frame.onclick = (event) => { dragging = false; if (!event.detail) select(event, event.shiftKey); };
  refresh();
}
