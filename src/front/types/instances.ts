import { remember, unique } from "../../support/collections.js";
import type { Expr } from "../syntax/tree.js";
import { type DataType, partsOf, resolved, type Type, type TypeVariable } from "./type.js";
import { instantiate } from "./unify.js";

/** What the uses of names have made of their polymorphic types. Core has no types, and needs these two answers. */
export interface Instances {
  /** Whether the use is of a name whose type is not instantiated, such as a parameter or a function in its own body. */
  isMonomorphic(use: Expr): boolean;
  /** Whether the type can stand for several types in this program. */
  varies(type: Type): boolean;
}

export class InstanceTable implements Instances {
  private readonly monomorphic = new Set<Expr>();
  private readonly instances = new Map<TypeVariable, Type[]>();
  private readonly soleInstances = new Map<Type, number | undefined>();
  private readonly numbers = new Map<string | TypeVariable | DataType, number>();

  /** The type of one use of a name. */
  instantiate(use: Expr, scheme: Type, level: number): Type {
    const chosen = new Map<TypeVariable, Type>();
    const instance = instantiate(scheme, level, chosen);
    if (chosen.size === 0) this.monomorphic.add(use);
    for (const [generic, type] of chosen) remember(this.instances, generic, () => []).push(type);
    return instance;
  }

  isMonomorphic(use: Expr): boolean {
    return this.monomorphic.has(use);
  }

  varies(type: Type): boolean {
    return this.soleInstanceOf(resolved(type)) === undefined;
  }

  /** A number for the one type that this stands for. Equal types have equal numbers. */
  private soleInstanceOf(type: Type): number | undefined {
    const each = (types: readonly Type[]): (number | undefined)[] =>
      types.map((inner) => this.soleInstanceOf(resolved(inner)));
    return remember(this.soleInstances, type, () => {
      if (type.kind === "variable") {
        const instances = unique(each(this.instances.get(type) ?? []));
        return instances.length === 0 ? this.numberOf(type) : instances.length === 1 ? instances[0] : undefined;
      }
      const [head, parts] = [type.kind === "named" ? this.numberOf(type.declared) : type.kind, each(partsOf(type))];
      return parts.includes(undefined) ? undefined : this.numberOf(`${head} ${parts}`);
    });
  }

  private numberOf(key: string | TypeVariable | DataType): number {
    return remember(this.numbers, key, () => this.numbers.size);
  }
}
