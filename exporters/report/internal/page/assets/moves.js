
/**
 * @typedef {Object<string, string | number | boolean>} Activity as in the JSON report
 * @typedef {{name: string, key: string, kind: string, head?: () => Node, cell?: (row: Activity) => Node | string}} Column
 */

const PAGE = 40;
const collator = new Intl.Collator("en", { numeric: true });

/**
 * Fills a table a page at a time, sorted by the heading that was last pressed.
 * @param {HTMLElement} table @param {HTMLElement} more @param {Column[]} columns @param {() => Activity[]} source
 * @returns {() => void} redraws it
 */
function sortableTable(table, more, columns, source) {
  let shown = PAGE, sorted = null, direction = 1;
  const body = make("tbody", {});
  /** @returns {void} */
  const draw = () => {
    const rows = source();
    if (sorted) rows.sort(({ [sorted.key]: a = "" }, { [sorted.key]: b = "" }) => direction * (typeof a === "number" ? a - b : collator.compare(a, b)));
    body.replaceChildren();
    for (const row of rows.slice(0, shown)) {
      body.append(make("tr", {}, ...columns.map((column) => {
        const format = { date: label, number: figure }[column.kind] || String;
        return make("td", { class: column.kind }, column.cell ? column.cell(row) : format(row[column.key] ?? ""));
      })));
    }
    more.hidden = rows.length <= shown;
    more.textContent = `Show more (${rows.length - shown} left)`;
  };
  const heads = columns.map((column) => {
    if (column.head) return make("th", { scope: "col", class: column.kind }, column.head());
    const button = make("button", { type: "button", "data-key": column.key }, column.name);
    const head = make("th", { scope: "col", class: column.kind }, button);
    button.onclick = () => {
      [sorted, direction] = [column, sorted === column ? -direction : 1];
      heads.forEach((other) => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      draw();
    };
    return head;
  });
  table.append(make("thead", {}, make("tr", {}, ...heads)), body);
  more.onclick = () => { shown *= 5; draw(); };
  addEventListener("beforeprint", () => { shown = Math.max(shown, 1000); draw(); });
  draw();
  return draw;
}

/** @returns {Column} the Gantt chart, with one time scale for all moves */
function ganttColumn() {
  const first = report.moves.reduce((day, m) => Math.min(day, dayOf(m.start), dayOf(m.leveled_start)), Infinity);
  const last = report.moves.reduce((day, m) => Math.max(day, dayOf(m.finish), dayOf(m.leveled_finish)), first + 1);
  const end = Math.max(last, dayOf(report.versions[0].finish));
  /** @param {number} day @returns {number} */
  const place = (day) => (100 * (Math.min(day, end) - first)) / (end - first);
  /** @param {string} kind @param {Moment} from @param {Moment} to @returns {Element} */
  const bar = (kind, from, to) => make("i", { class: kind, style: `left:${place(dayOf(from))}%;width:${place(dayOf(to)) - place(dayOf(from))}%` });
  return {
    name: "Gantt chart", key: "start", kind: "gantt",
    head: () => make("div", { class: "track", "aria-label": "Gantt chart" }, ...[0, 1, 2].map((third) => {
      const day = Math.ceil(first + (third * (end - first)) / 3);
      return make("span", { style: `left:${place(day)}%` }, dayLabel(day, report.moves[0].start));
    })),
    cell: (m) => make("div", { class: "track", role: "img", title: `${label(m.start)} to ${label(m.finish)} becomes ${label(m.leveled_start)} to ${label(m.leveled_finish)}` },
      bar("old", m.start, m.finish), bar("new", m.leveled_start, m.leveled_finish),
      ...(m.float_left > 0 && m.late_finish !== undefined ? [bar("float", m.leveled_finish, m.late_finish)] : [])),
  };
}

/** @type {Column[]} */
const identity = [
  ...(report.projects ? [{ name: "Project", key: "project", kind: "id" }] : []),
  { name: "ID", key: "id", kind: "id" }, { name: "Activity", key: "name", kind: "text" },
];

if (byId("move-table")) {
  /** @returns {Activity[]} */
  const matching = () => {
    const wanted = byId("filter").value.trim().toLowerCase();
    const rows = report.moves.filter((m) => [m.project, m.id, m.name, m.reason].join(" ").toLowerCase().includes(wanted));
    byId("move-count").textContent = `${rows.length} of ${report.moves.length} moves`;
    return rows;
  };
  byId("filter").oninput = sortableTable(byId("move-table"), byId("more-moves"), [
    ...identity, { name: "Old start", key: "start", kind: "date" }, { name: "New start", key: "leveled_start", kind: "date" },
    { name: "Shift", key: "shift", kind: "number" }, { name: "Float left", key: "float_left", kind: "number" },
    ganttColumn(), { name: "Reason", key: "reason", kind: "text" },
  ], matching);
}

if (byId("held-table")) {
  sortableTable(byId("held-table"), byId("more-held"), [
    ...identity, { name: "Start", key: "start", kind: "date" },
    { name: "Why", key: "held", kind: "text", cell: (a) => a.held + (a.disagrees ? ": " + a.disagrees : "") },
  ], () => [...report.held]);
}
