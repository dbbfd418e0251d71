
/** @returns {number[][]} the first and last index in report.days of each bar */
function buckets() {
  const weekly = byId("period").value === "week";
  /** @param {Moment} day @returns {number} */
  const week = (day) => Math.floor((dayOf(day) + (typeof day === "number" ? 0 : 3)) / 7); // 1 January 1970 was a Thursday
  const all = [];
  report.days.forEach((day, i) => {
    if (weekly && i > 0 && week(day) === week(report.days[i - 1])) all[all.length - 1][1] = i;
    else all.push([i, i]);
  });
  return all;
}

/** @param {number} top @returns {number} a round distance between grid lines */
function gridStep(top) {
  const power = 10 ** Math.floor(Math.log10(top / 5));
  return power * [1, 2, 5, 10].find((factor) => top / (power * factor) <= 6);
}

/** @returns {void} */
function drawHistogram() {
  const resource = report.resources[byId("resource").value], bars = buckets(), frame = byId("histogram");
  /** @param {number[]} daily @returns {number[]} */
  const highest = (daily) => bars.map(([from, to]) => Math.max(...daily.slice(from, to + 1)));
  const series = report.versions.map((v) => ({ key: v.key, name: v.name, values: highest(resource.profiles[v.key].daily) }));
  if (resource.limit) series.push({ key: "limit", name: "Limit", values: highest(resource.limit) });

  const width = Math.max(300, frame.clientWidth), height = 270, left = 42, right = 8, bottom = 22;
  const most = series.reduce((top, s) => s.values.reduce((a, b) => Math.max(a, b), top), 0.1), step = gridStep(most);
  const top = Math.ceil((most * 1.02) / step) * step;
  /** @param {number} i @returns {number} */
  const x = (i) => left + (i * (width - left - right)) / bars.length;
  /** @param {number} units @returns {number} */
  const y = (units) => 8 + (1 - units / top) * (height - bottom - 8);
  const svg = make("svg:svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Daily demand for " + resource.name });
  for (let units = 0; units < top + step / 2; units += step) {
    svg.append(make("svg:line", { class: "grid", x1: left, x2: width - right, y1: y(units), y2: y(units) }),
      make("svg:text", { x: left - 5, y: y(units) + 4, "text-anchor": "end" }, figure(units)));
  }
  for (let i = 0; i < bars.length && x(i) < width - 62; i += Math.ceil((bars.length * 85) / (width - left))) {
    svg.append(make("svg:line", { class: "cursor", x1: x(i), x2: x(i), y1: y(0), y2: y(0) + 4 }),
      make("svg:text", { x: x(i), y: height - 5 }, label(report.days[bars[i][0]])));
  }
  for (const s of series) {
    const steps = s.values.map((units, i) => `V${y(units).toFixed(1)}H${x(i + 1).toFixed(1)}`).join("");
    svg.append(make("svg:path", { class: s.key, d: s.key === "original" ? `M${left} ${y(0)}${steps}V${y(0)}Z` : `M${left} ${y(s.values[0])}${steps}` }));
  }
  const cursor = make("svg:line", { class: "cursor", y1: 8, y2: y(0), visibility: "hidden" });
  svg.append(cursor);
  frame.replaceChildren(svg);

  let at = -1;
  const weekly = byId("period").value === "week";
  /** @param {number} i @returns {void} */
  const point = (i) => {
    at = Math.min(Math.max(i, 0), bars.length - 1);
    for (const [name, value] of Object.entries({ x1: x(at + 0.5), x2: x(at + 0.5), visibility: "visible" })) cursor.setAttribute(name, value);
    byId("readout").textContent = (weekly ? "Week of " : "") + label(report.days[bars[at][0]]) + ": " + series.map((s) => `${s.name} ${figure(s.values[at])}`).join(" · ");
  };
  frame.onpointermove = (event) => point(Math.floor(((event.clientX - frame.getBoundingClientRect().left - left) / (width - left - right)) * bars.length));
  frame.onkeydown = (event) => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: bars.length }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    point(to);
  };
  byId("readout").textContent = `Units a day${weekly ? " on each week's busiest day" : ""}. Point at the chart, or use the arrow keys, for values.`;
  byId("legend").replaceChildren(...series.map((s) => make("li", {},
    make("svg:svg", { width: 26, height: 10 }, make("svg:path", { class: s.key, d: s.key === "original" ? "M0 0H26V10H0Z" : "M1 5H26" })), s.name)));
  drawMeasures(resource);
}

/** @param {{name: string, profiles: Object<string, Object<string, number>>}} resource @returns {void} */
function drawMeasures(resource) {
  const measures = { peak: "Peak", mx: "Mx", variation: "Cumulative variation", largest_step: "Largest step", overload: "Overload, unit-days" };
  byId("resource-measures").replaceChildren(
    make("thead", {}, make("tr", {}, ...[resource.name, ...report.versions.map((v) => v.name)].map((name) => make("th", { scope: "col" }, name)))),
    make("tbody", {}, ...Object.entries(measures).map(([key, name]) =>
      make("tr", {}, make("th", { scope: "row" }, name), ...report.versions.map((v) => make("td", {}, figure(resource.profiles[v.key][key])))))));
}

if (byId("histogram")) {
  report.resources.forEach((resource, i) => byId("resource").append(make("option", { value: i }, resource.name)));
  if (report.days.length > 130) byId("period").value = "week";
  byId("resource").onchange = byId("period").onchange = drawHistogram;
  addEventListener("resize", drawHistogram);
  drawHistogram();
}
