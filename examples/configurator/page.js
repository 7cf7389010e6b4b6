// A page that greys out what is no longer possible, and says why. In this folder, this command serves it:
//   npx esbuild page.js --bundle --splitting --format=esm --loader:.fms=text --loader:.csv=text --outdir=built --servedir=. --serve=127.0.0.1:8000
import source from "./bicycle.fms";
import clashes from "./clashes.csv";
import { configuratorOf } from "./configurator.js";
import needs from "./needs.csv";
import options from "./options.csv";

const bicycle = await configuratorOf(source, { "options.csv": options, "needs.csv": needs, "clashes.csv": clashes });
const [form, why] = [document.querySelector("form"), document.querySelector("#why")];
const [picks, boxes] = [new Set(), new Map()];
let asking = new AbortController();

/** Text goes in as text, never as HTML. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

async function refresh() {
  form.ariaBusy = "true";
  const { possible, certain } = await bicycle.outlook([...picks]);
  for (const [name, box] of boxes) {
    box.checked = certain.has(name);
    box.ariaDisabled = String(!possible.has(name));
    box.parentElement.className = !possible.has(name) ? "out" : certain.has(name) && !picks.has(name) ? "follows" : "";
  }
  const total = bicycle.options.reduce((sum, { name, price }) => sum + (certain.has(name) ? price : 0), 0);
  document.querySelector("#total").textContent = `€${total} so far`;
  form.ariaBusy = "false";
}

async function sayWhy(name) {
  const { signal } = asking;
  why.replaceChildren(`Why not ${name}? …`);
  const reasons = await bicycle.reasons([...picks], name, signal);
  const items = reasons.map((reason) => element("li", {}, reason));
  if (!signal.aborted) why.replaceChildren(`Why not ${name}?`, element("ul", {}, ...items));
}

function clicked(event, name) {
  const isOut = event.target.ariaDisabled === "true";
  if (isOut || form.ariaBusy === "true") event.preventDefault();
  if (form.ariaBusy === "true") return;
  asking.abort();
  asking = new AbortController();
  if (isOut) return sayWhy(name);
  why.replaceChildren();
  if (!picks.delete(name)) picks.add(name);
  return refresh();
}

for (const group of new Set(bicycle.options.map((option) => option.group))) {
  const members = bicycle.options.filter((option) => option.group === group);
  const labels = members.map(({ name, price }) => {
    boxes.set(name, element("input", { type: "checkbox", name, onclick: (event) => void clicked(event, name) }));
    return element("label", {}, boxes.get(name), name, element("span", {}, `€${price}`));
  });
  form.append(element("fieldset", {}, element("legend", {}, group), ...labels));
}
await refresh();
