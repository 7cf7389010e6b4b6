// For editors, which want the types of a text that has no data, and so makes no `CheckedModel`.
export { inferTypes } from "../../compile.js";
