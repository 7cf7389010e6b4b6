import { memoised } from "../../../../support/collections.js";
import { reject, warning } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { listedBriefly, quoted } from "../../../../support/report/wording.js";
import { isBuiltin, printType, type Type } from "../../../types/type.js";
import { constructorNamed } from "../../constructors.js";
import { normalisedName } from "../../entry.js";
import { bareName, type Datum, wordAt } from "../datum.js";
import { isCapitalised } from "../reading.js";
import type { Listing } from "./enums.js";
import type { Operands } from "./operands.js";

const NAME_THE_INDEX_SET = "name its index set, as in `array1d(S, […])`, or take arguments of type Int";

/**
 * The indexes of an array that does not name them, at a type other than Int. They are the members of an enum: one that
 * the file lists, or else the type's own constructors.
 */
export function impliedKeys(size: number, type: Type, place: Place, as: Operands): readonly Datum[] {
  if (size === 0) return [];
  const { name: given, context } = as.reading;
  const typeName = printType(type);
  const listings = as.enums
    .listings()
    .filter(({ members }) => members.length === size && members.every((member) => fits(member, type)));
  const [namesake] = ["", "s", "es"].flatMap((ending) =>
    listings.filter(({ name }) => normalisedName(name) === normalisedName(typeName) + ending),
  );
  if (namesake && isCapitalised(namesake.name)) return namesake.members;

  const declared = declaredListing(type, size, place);
  const keysOf = ({ members }: Listing): readonly Datum[] => (declared ? members : as.ordered(members));
  const orderOf = memoised((listing: Listing): string => {
    const text = keysOf(listing)
      .map((key) => as.reading.text(key))
      .join();
    return isBuiltin(type, "String") ? text : normalisedName(text);
  });
  if (declared && listings.every((listing) => orderOf(listing) === orderOf(declared))) return declared.members;

  // Where the type can be the enum, a set that fills a `given` is taken for a value.
  const mayBeEnum = ({ name }: Listing): boolean =>
    !declared || isCapitalised(name) || context.knownValue(name) === undefined;
  const enums = namesake ? [namesake] : listings.filter(mayBeEnum);
  const chosen = enums[0] ?? declared;
  if (!chosen || enums.some((listing) => orderOf(listing) !== orderOf(chosen))) {
    const names = enums.map(({ name }) => quoted(name));
    reject(`it is not clear which ${size} values of type ${typeName} are the arguments of ${quoted(given)}`, place, {
      hint: chosen ? `they could be ${listedBriefly(names, "or")}; ${NAME_THE_INDEX_SET}` : NAME_THE_INDEX_SET,
    });
  }
  const other = declared && [declared, ...listings].find((listing) => orderOf(listing) !== orderOf(chosen));
  if (other) {
    const [taken, left] = [chosen, other].map((each) =>
      each === declared ? `the type ${typeName}` : quoted(each.name),
    );
    const message = `the items of ${quoted(given)} are taken in the order of ${taken}, not of ${left}`;
    context.warn(
      warning(message, place, { hint: `to settle it, list the enum in the file as \`${typeName} = {…};\`` }),
    );
  }
  return keysOf(chosen);
}

function fits(member: Datum, type: Type): boolean {
  if (isBuiltin(type, "String")) return bareName(member) !== undefined;
  return member.kind === "word" && type.kind === "named" && constructorNamed(member.value, type.declared) !== undefined;
}

/** The values of a type that is an enum of this size, in the order of their declaration. */
function declaredListing(type: Type, size: number, place: Place): Listing | undefined {
  if (type.kind !== "named") return undefined;
  const { name, constructors } = type.declared;
  const names = isBuiltin(type, "Bool") ? ["false", "true"] : constructors.map((ctor) => ctor.name);
  return names.length === size && constructors.every(({ fields }) => fields.length === 0)
    ? { name, members: names.map((member) => wordAt(place, member)) }
    : undefined;
}
