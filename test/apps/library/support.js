import { fms } from "../../support/fms.js";

export async function all(solutions) {
  const found = [];
  for await (const solution of solutions) found.push(solution);
  return found;
}

/** What the command prints for the model. */
export const printedBy = async ([name, ...args], model, files = {}) =>
  (await fms([name, "model.fms", ...args, "--json"], { "model.fms": model, ...files })).json;
