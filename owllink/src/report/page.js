// Draws the report. Lists grow on request, so the page stays small however many conflicts there are.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const number = (value) => value.toLocaleString("en");
const counted = (value, noun, plural = `${noun}s`) => `${number(value)} ${value === 1 ? noun : plural}`;
// The cause or source whose conflicts are shown.
let chosen = null;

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

const sourceOf = (axiom) => data.axioms[axiom][3];
const hasSeveralSources = data.axioms?.some((_, axiom) => sourceOf(axiom) !== sourceOf(0));
const patternNoun = data.emptied > 0 ? "group" : "pattern";

function quote(position) {
  const [text, weight, priority, source] = data.axioms[position];
  const tags = [
    weight !== null && `weight ${weight}${priority > 1 ? ` at priority ${priority}` : ""}`,
    hasSeveralSources && source !== null && `from ${source}`,
  ];
  return [element("code", "", text), ...tags.filter(Boolean).flatMap((tag) => [" ", element("span", "tag", tag)])];
}

function drawConflict(position, isOpen, showsStatus) {
  const [status, axiom, at, others, empties] = data.conflicts[position];
  const where = at === null || isEvidence ? [] : [" fails at ", element("code", "", at)];
  const [text, ...tags] = quote(axiom);
  if (showsStatus) tags.push(" ", element("span", `tag ${status}`, status));
  const node = element("details", "conflict", element("summary", "", text, ...where, ...tags));
  const harm = empties !== null && ["would empty ", element("code", "", empties)];
  if (others?.length) {
    const rows = others.map((other) => element("li", "", ...quote(other)));
    node.append(element("p", "quiet", ...(harm ? [...harm, " together with"] : ["clashes with"])), element("ul", "", ...rows));
  } else if (harm) {
    node.append(element("p", "quiet", ...harm, others ? " by itself" : ""));
  } else {
    const why = others ? "It contradicts itself." : "No consistent set of axioms was found to clash with it.";
    node.append(element("p", "quiet", why));
  }
  node.open = isOpen;
  return node;
}

function drawPattern({ pattern, rank, shown }) {
  const statuses = new Set(pattern.conflicts.map((position) => data.conflicts[position][0]));
  const status = statuses.size > 1 ? "" : [...statuses][0];
  const size = pattern.conflicts.length;
  const part = shown.length < size ? `${number(shown.length)} of ` : "";
  const title = pattern.root === null ? [`Pattern ${rank + 1}`]
    : ["Root ", element("code", "", pattern.root), ` (${counted(pattern.emptied, "class", "classes")})`];
  const heading = element("h3", "", ...title, ": ",
    element("span", status, `${part}${number(size)} ${status || "conflicts"}`),
    element("span", "quiet", ` · cost ${pattern.cost}${part && " in all"}`));
  const draw = (position, index) => drawConflict(position, index === 0, !status);
  return list(element("div", "pattern", heading), shown, draw, 3);
}

function culpritsOf(cause) {
  return cause.culprits.filter(([kind]) => [kind, ""].includes(byId("kind").value));
}

// A cause or a source.
function drawBar(item, size, ...names) {
  const bar = element("span", "bar");
  bar.style.width = `${100 * item.share}%`;
  const figures = element("span", "quiet", `cost ${item.cost} · ${counted(size, "conflict")}`);
  const node = element("button", "cause", ...names,
    element("span", "measure", element("span", "track", bar), figures));
  node.setAttribute("aria-pressed", item === chosen);
  node.onclick = () => choose(item === chosen ? null : item, node);
  return node;
}

function drawCause(cause) {
  const culprits = culpritsOf(cause)
    .map(([kind, text]) => element("span", "culprit", element("code", "", text), element("span", "tag", kind)));
  return drawBar(cause, cause.conflicts.length, ...culprits);
}

function drawSource(source) {
  source.conflicts = [...data.conflicts.keys()].filter((at) => sourceOf(data.conflicts[at][1]) === source.name);
  return drawBar(source, source.total, element("code", "culprit", source.name));
}

function choose(item, node) {
  chosen = item;
  for (const other of document.querySelectorAll(".cause")) {
    other.setAttribute("aria-pressed", item !== null && other === node);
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
  const caused = chosen && new Set(chosen.conflicts);
  const fits = (position) => {
    const [status, axiom, at, others, empties] = data.conflicts[position];
    const has = (word) => lowerCase[axiom].includes(word) || (at ?? empties)?.toLowerCase().includes(word)
      || others?.some((other) => lowerCase[other].includes(word));
    return (!wanted || status === wanted) && (!caused || caused.has(position)) && words.every(has);
  };
  const groups = data.patterns
    .map((pattern, rank) => ({ pattern, rank, shown: pattern.conflicts.filter(fits) }))
    .filter(({ shown }) => shown.length > 0);
  const size = groups.reduce((sum, { shown }) => sum + shown.length, 0);
  const isFiltered = Boolean(words.length || wanted || caused);
  byId("count").textContent = `${isFiltered ? `${number(size)} of ` : ""}${counted(data.conflicts.length, "conflict")}`
    + `${!chosen ? "" : chosen.culprits ? " with the chosen cause" : " from the chosen source"}`
    + `, in ${counted(groups.length, patternNoun)}.`;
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
    ...(data.emptied > 0 ? { "Classes at stake": number(data.emptied) } : { Patterns: number(data.patterns.length) }),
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
if (data.emptiness) {
  const { headline, details } = data.emptiness;
  notice(`${data.total === 0 ? "No axiom has to fail, but" : "Also,"} ${headline}.`, ...details.map((text) => element("p", "", text)));
}
if (data.strictConflict) {
  const rows = data.strictConflict.map((text) => element("li", "", element("code", "", text)));
  notice("The ontology is inconsistent. These strict axioms cannot all hold:", element("ul", "", ...rows),
    "To see every conflict, give weights, or set tolerate to assertions or all.");
} else if (data.total === 0) {
  if (!data.emptiness) notice("No conflicts: every axiom can hold.");
} else {
  showTotals();
  byId("kind").onchange = showCauses;
  byId("search").oninput = byId("status").onchange = showConflicts;
  byId("clear").onclick = () => {
    byId("search").value = byId("status").value = "";
    choose(null);
  };
  list(byId("sources"), data.sources, drawSource, 6);
  byId("losses").hidden = data.sources.length === 0;
  showCauses();
  showConflicts();
  document.querySelector("main").hidden = false;
}
