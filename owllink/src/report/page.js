// Draws the report. Lists grow on request, so the page stays small however many conflicts there are.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const number = (value) => value.toLocaleString("en");
const counted = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
let chosenCause = null;

// Strings among the children become text nodes, never markup.
function element(name, className, ...children) {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

// Appends the first `size` items, and a button for the next ones.
function list(parent, items, draw, size, from = 0) {
  const end = Math.min(from + size, items.length);
  for (let index = from; index < end; index++) parent.append(draw(items[index], index));
  if (end < items.length) {
    const more = element("button", "more", `Show more (${number(items.length - end)} left)`);
    more.onclick = () => {
      more.remove();
      list(parent, items, draw, Math.min(Math.max(size * 2, 25), 500), end);
    };
    parent.append(more);
  }
  return parent;
}

// Only under the quasi-classical semantics does a conflict's own axiom have no weight.
const isEvidence = data.conflicts?.some(([, axiom]) => data.axioms[axiom][1] === null);

function quote(position) {
  const [text, weight, priority] = data.axioms[position];
  if (weight === null) return [element("code", "", text)];
  const price = `weight ${weight}${priority > 1 ? ` at priority ${priority}` : ""}`;
  return [element("code", "", text), " ", element("span", "tag", price)];
}

function drawConflict(position, isOpen) {
  const [, axiom, at, others] = data.conflicts[position];
  const where = at === null || isEvidence ? [] : [" fails at ", element("code", "", at)];
  const [text, ...price] = quote(axiom);
  const node = element("details", "conflict", element("summary", "", text, ...where, ...price));
  if (others?.length) {
    const rows = others.map((other) => element("li", "", ...quote(other)));
    node.append(element("p", "quiet", "clashes with"), element("ul", "", ...rows));
  } else {
    const why = others ? "It contradicts itself." : "No consistent set of axioms was found to clash with it.";
    node.append(element("p", "quiet", why));
  }
  node.open = isOpen;
  return node;
}

function drawPattern({ pattern, rank, shown }) {
  const [status] = data.conflicts[shown[0]];
  const size = pattern.conflicts.length;
  const part = shown.length < size ? `${number(shown.length)} of ` : "";
  const heading = element("h3", "", `Pattern ${rank + 1}: `,
    element("span", status, `${part}${number(size)} ${status}`),
    element("span", "quiet", ` · cost ${pattern.cost}${part && " in all"}`));
  return list(element("div", "pattern", heading), shown, (position, index) => drawConflict(position, index === 0), 3);
}

function culpritsOf(cause) {
  return cause.culprits.filter(([kind]) => [kind, ""].includes(byId("kind").value));
}

function drawCause(cause) {
  const culprits = culpritsOf(cause)
    .map(([kind, text]) => element("span", "culprit", element("code", "", text), element("span", "tag", kind)));
  const bar = element("span", "bar");
  bar.style.width = `${100 * cause.share}%`;
  const figures = element("span", "quiet", `cost ${cause.cost} · ${counted(cause.conflicts.length, "conflict")}`);
  const node = element("button", "cause", ...culprits,
    element("span", "measure", element("span", "track", bar), figures));
  node.setAttribute("aria-pressed", cause === chosenCause);
  node.onclick = () => choose(cause === chosenCause ? null : cause, node);
  return node;
}

function choose(cause, node) {
  chosenCause = cause;
  for (const other of document.querySelectorAll(".cause")) {
    other.setAttribute("aria-pressed", cause !== null && other === node);
  }
  showConflicts();
}

function showCauses() {
  byId("causes").replaceChildren();
  list(byId("causes"), data.causes.filter((cause) => culpritsOf(cause).length > 0), drawCause, 12);
}

const lowerCase = data.axioms?.map(([text]) => text.toLowerCase());

// Every word of the search must be somewhere in the conflict.
function showConflicts() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const wanted = byId("status").value;
  const caused = chosenCause && new Set(chosenCause.conflicts);
  const fits = (position) => {
    const [status, axiom, at, others] = data.conflicts[position];
    const has = (word) => lowerCase[axiom].includes(word) || at?.toLowerCase().includes(word)
      || others?.some((other) => lowerCase[other].includes(word));
    return (!wanted || status === wanted) && (!caused || caused.has(position)) && words.every(has);
  };
  const groups = data.patterns
    .map((pattern, rank) => ({ pattern, rank, shown: pattern.conflicts.filter(fits) }))
    .filter(({ shown }) => shown.length > 0);
  const size = groups.reduce((sum, { shown }) => sum + shown.length, 0);
  const isFiltered = Boolean(words.length || wanted || caused);
  byId("count").textContent = `${isFiltered ? `${number(size)} of ` : ""}${counted(data.conflicts.length, "conflict")}`
    + `${caused ? " with the chosen cause" : ""}, in ${counted(groups.length, "pattern")}.`;
  byId("clear").hidden = !isFiltered;
  byId("patterns").replaceChildren();
  list(byId("patterns"), groups, drawPattern, 20);
}

function notice(...children) {
  byId("notices").append(element("div", "notice", ...children));
}

function showTotals() {
  const defeated = data.conflicts.filter(([status]) => status === "defeated").length;
  const totals = {
    "Least cost": data.cost,
    Defeated: number(defeated),
    Contested: number(data.conflicts.length - defeated),
    Patterns: number(data.patterns.length),
  };
  for (const [name, value] of Object.entries(totals)) {
    byId("totals").append(element("div", "", element("dt", "", name), element("dd", "", value)));
  }
  if (data.total > data.conflicts.length) {
    notice(`This report is cut to the heaviest ${number(data.conflicts.length)} of ${number(data.total)} conflicts.`);
  }
}

document.title = document.querySelector("h1").textContent = `Conflicts in ${data.title}`;
if (data.warnings.length > 0) {
  const effect = data.affected ? ". Axioms were left out, so this report may be affected." : "";
  const summary = element("summary", "", counted(data.warnings.length, "warning") + effect);
  notice(list(element("details", "", summary), data.warnings, (text) => element("p", "", text), 20));
}
if (data.strictConflict) {
  const rows = data.strictConflict.map((text) => element("li", "", element("code", "", text)));
  notice("The ontology is inconsistent. These strict axioms cannot all hold:", element("ul", "", ...rows),
    "To see every conflict, give weights, or set tolerate to assertions or all.");
} else if (data.total === 0) {
  notice("No conflicts: every axiom can hold.");
} else {
  showTotals();
  byId("kind").onchange = showCauses;
  byId("search").oninput = byId("status").onchange = showConflicts;
  byId("clear").onclick = () => {
    byId("search").value = byId("status").value = "";
    choose(null);
  };
  showCauses();
  showConflicts();
  document.querySelector("main").hidden = false;
}
