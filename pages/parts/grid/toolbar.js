// The line below a grid: buttons for what a finger has no key for, the key to the marks, and short messages.

import { element, setAttributes, setText } from "./elements.js";

export class Toolbar {
  constructor(grid) {
    this.grid = grid;
    const bar = element("div", "sr-grid-bar", grid.root);
    const button = (action) => {
      const made = element("button", "", bar, { type: "button" });
      // The focus stays in the grid, and a phone's keyboard stays as it is.
      made.addEventListener("mousedown", (event) => event.preventDefault());
      made.addEventListener("click", () => {
        grid.editor.commit();
        action();
      });
      return made;
    };
    this.insertRow = button(() => grid.insertRow());
    this.deleteRows = button(() => grid.deleteRows());
    this.deleteColumns = button(() => grid.deleteColumns());
    this.optional = button(() => grid.toggleOptional());
    this.legend = element("span", "sr-grid-legend", bar, { "aria-hidden": true });
    for (const mark of ["best", "worst"]) element("span", `sr-${mark}`, this.legend).textContent = mark;
    this.status = element("p", "sr-grid-status", grid.root, { role: "status" });
  }

  draw() {
    const { table, selectedRows, selectedColumns, isInUse } = this.grid;
    const { rowNoun, deletesColumns, heads, optionalLabel } = table.data;
    const show = (button, isOffered, label, isPossible) => {
      setText(button, label);
      setAttributes(button, { hidden: !isOffered, disabled: !isPossible });
    };
    const counted = ({ length }, one, many) => (length > 1 ? `${length.toLocaleString("en")} ${many}` : one);
    const [hasRows, hasColumns] = [selectedRows, selectedColumns].map((keys) => isInUse && keys.length > 0);
    show(this.insertRow, rowNoun, "Insert row", hasRows);
    show(this.deleteRows, rowNoun, `Delete ${counted(selectedRows, "row", "rows")}`, hasRows);
    show(this.deleteColumns, deletesColumns, `Delete ${counted(selectedColumns, "criterion", "criteria")}`, hasColumns);
    const canFold = heads.some((head) => head.optional) && !table.needsOptional;
    show(this.optional, canFold, `${table.headCount < heads.length ? "Show" : "Hide"} ${optionalLabel}`, true);
    const hasMarks = table.columns.some((column) => Object.values(column.marks).includes("best"));
    setAttributes(this.legend, { hidden: !hasMarks });
  }
}
