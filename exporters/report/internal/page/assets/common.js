// Users' text reaches the page only through text nodes, never as markup.

/** @typedef {string | number} Moment a date and time, or a day number */

/** @param {string} id @returns {HTMLElement} */
const byId = (id) => document.getElementById(id);

/**
 * @param {string} tag with "svg:" in front for a drawing
 * @param {Object<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {Element}
 */
function make(tag, attributes, ...children) {
  const element = tag.startsWith("svg:") ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4)) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const DAY = 86400000;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** @param {Moment} moment @returns {number} days from a fixed origin */
const dayOf = (moment) => (typeof moment === "number" ? moment : Date.parse(moment + "Z") / DAY);

/** @param {number} x @returns {string} */
const figure = (x) => x.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: Math.abs(x) < 1000 ? 2 : 0 });

/** @param {number} day @param {Moment} like @returns {string} */
function dayLabel(day, like) {
  if (typeof like === "number") return "day " + figure(day);
  const date = new Date(day * DAY);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${String(date.getUTCFullYear()).slice(2)}`;
}

/** @param {Moment} moment @returns {string} */
const label = (moment) => (moment === null ? "" : dayLabel(dayOf(moment), moment));
