import highs, { type Highs } from "highs";
import { parentOf } from "../../support/workers/platform.js";
import type { News, Order } from "./messages.js";
import { serve } from "./service.js";

// The package's types describe its CommonJS build, in which the loader is a member of the default export.
const load = highs as unknown as () => Promise<Highs>;
const parent = parentOf<Order, News>();
parent.listen(serve(await load(), parent.post));
