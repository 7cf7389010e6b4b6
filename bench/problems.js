import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { INSTANCES } from "./instances.js";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `{"d": [[7]]}` becomes `d(1,1,7).` */
function factsOf(name, value, path = []) {
  return Array.isArray(value)
    ? value.map((item, i) => factsOf(name, item, [...path, i + 1])).join("")
    : `${name}(${[...path, value]}).\n`;
}

const expertFor = (folder, data) =>
  [
    readFileSync(at(`${folder}/expert.lp`), "utf8"),
    ...Object.entries(data).map(([name, value]) => factsOf(name, value)),
  ].join("");

/** The models in a functional style. Each has one instance, beside it. */
export const functionalProblems = () =>
  readdirSync(at("functional")).map((problem) => {
    const name = `functional/${problem}`;
    const data = JSON.parse(readFileSync(at(`${name}/data.json`), "utf8"));
    return { name, model: at(`${name}/model.fms`), data, expert: expertFor(name, data) };
  });

/** Each classic model, with its data and the hand encoding of the same instance. */
export function problems({ small }) {
  return Object.entries(INSTANCES).flatMap(([problem, instances]) => {
    const data = instances[Number(small)];
    const expert = expertFor(problem, data);
    const models = readdirSync(at(problem)).filter((file) => file.endsWith(".fms"));
    return models.map((file) => ({
      name: `${problem}/${file.replace(".fms", "")}`,
      model: at(`${problem}/${file}`),
      data,
      expert,
    }));
  });
}
