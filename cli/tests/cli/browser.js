// Ways to use the report as a reader would. Each gives what the page shows at its steps.
const find = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((node) => node.textContent);
const state = () => [find("#count").textContent, all(".conflict").length];
const enter = (selector, value) => {
  find(selector).value = value;
  for (const type of ["input", "change"]) find(selector).dispatchEvent(new Event(type));
  return state();
};
const click = (selector) => (find(selector).click(), state());
const show = (seen) => {
  document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(seen);
};

const filters = () => {
  const seen = { start: state(), more: click(".pattern .more") };
  seen.search = enter("#search", "COFFEE cup1199");
  seen.nothing = enter("#status", "contested");
  seen.contested = enter("#search", "");
  seen.label = find(".conflict code").textContent;
  enter("#status", "");
  enter("#kind", "rule");
  seen.bars = all("#causes .bar").map((bar) => Math.round(100 * bar.offsetWidth / bar.parentNode.offsetWidth));
  seen.cause = click("#causes .cause");
  seen.cleared = click("#clear");
  seen.markup = "ran" in window || find("b") !== null;
  return seen;
};

const sources = () => ({ bars: texts("#sources .cause"), picked: click("#sources .cause"), first: texts(".conflict summary")[0] });

const classes = () => ({ notices: texts(".notice"), headings: texts("h3"), harm: texts(".conflict p")[0] ?? null });
