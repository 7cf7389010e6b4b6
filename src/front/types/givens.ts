import { ModelError, reject } from "../../support/report/diagnostic.js";
import type { Module } from "../syntax/modules.js";
import { type Given, statementsOf } from "../syntax/tree.js";
import { Declarations } from "./declarations.js";
import { scopesOf } from "./scopes.js";
import type { Type } from "./type.js";

/**
 * The declared types of the `given`s, ahead of type checking. One that is at fault is left for that to report. Type
 * checking makes its own data types, so no value of the model may be built at these.
 */
export function givenTypes(main: Module, prelude: Module): ReadonlyMap<Given, Type> {
  const scopes = scopesOf(main, prelude);
  const declarations = new Declarations(scopes, prelude);
  const types = new Map<Given, Type>();
  for (const [{ statements }, scope] of scopes) {
    for (const given of statementsOf(statements, "given")) {
      try {
        types.set(
          given,
          declarations.convert(given.type, scope, () => reject("a type variable")),
        );
      } catch (thrown) {
        if (!(thrown instanceof ModelError)) throw thrown;
      }
    }
  }
  return types;
}
