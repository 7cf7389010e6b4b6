// For editors, which want the types of a text that has no data, and so makes no `Model`.
export { inferTypes } from "../../compile.js";
