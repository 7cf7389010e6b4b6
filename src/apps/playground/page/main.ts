import { setRemedies } from "../../../support/report/remedies.js";
import { IN_THE_PAGE } from "../remedies.js";
import { followAddress } from "./address.js";
import { Desk } from "./desk.js";
import { exampleWork, offerExamples } from "./examples.js";
import { offerOpening } from "./opening.js";
import { showResults } from "./results.js";
import { offerRunning } from "./running.js";
import { showSources } from "./sources.js";
import { Store } from "./state.js";
import { offerWorkList } from "./work-list.js";

setRemedies(IN_THE_PAGE);

const store = new Store(exampleWork());
const desk = new Desk(store);
// Nothing can be edited until the right work is open.
await followAddress(desk);
offerRunning(store);
showResults(store, showSources(store, desk));
offerExamples(store, desk);
offerOpening(store, desk);
offerWorkList(desk);
document.body.inert = false;
