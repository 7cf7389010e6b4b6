// Uses each part of the library, and prints what it gets.
import { compile, FmsError } from "fms-lang";

const print = (name, value) => console.log(JSON.stringify({ [name]: value }));

async function all(search) {
  const found = [];
  for await (const solution of search) found.push(solution);
  return { found, status: search.status, exhausted: search.exhausted };
}

const source = `import "lib/fit.fms".
given sizes : Set Int. given price : Int -> Int. given bonus : Int -> Bool -> Int. given tax : Int -> Int -> Int.
given banned : Set Int. given names : Int -> String.
x :: element of sizes.
fits x & ~ member banned x.
maximize price x + bonus x true - tax x 2.
chosen := names x.
show x, chosen.`;
const options = {
  data: {
    sizes: new Set([3, 9, 10, 12]),
    price: new Map([3, 9, 10, 12].map((size) => [size, size % 5])),
    bonus: (size, isNew) => (isNew ? size % 2 : 0),
    tax: (size) => (rate) => (size === 3 ? undefined : rate),
    spare: 1,
  },
  files: { "banned.csv": "10\n", "names.json": new TextEncoder().encode('{"names": {"9": "né", "12": "xl"}}') },
  imports: { "lib/fit.fms": 'import "../limit.fms". fits n := n <= limit.', "limit.fms": "limit := 11." },
  file: "shop.fms",
};

for (const plain of [false, true]) {
  const model = compile(new TextEncoder().encode(source), { ...options, plain });
  print("types", model.types);
  print("warned", model.warnings.length > 0 && model.warnings.every(({ severity }) => severity === "warning"));
  print("asp", model.asp.includes("#minimize"));
  const improvements = [];
  const onImprovement = ({ cost }) => improvements.push(cost);
  print("optimum", await all(model.solutions({ limit: 1, timeLimit: 60, onImprovement })));
  print("improved", improvements.at(-1));
}

print("pcf", await all(compile("(\\x. succ x) 2", { file: "term.pcf" }).solutions()));
print("none", await all(compile("x :: element of {1, 2}. x > 2.").solutions()));

const subsets = compile("s :: subset of {1..40}.");
print("limited", (await all(subsets.solutions({ limit: 3 }))).found.length);
print("aborted", await all(subsets.solutions({ signal: AbortSignal.abort() })));
const search = subsets.solutions();
print("stepped", [(await search.next()).done, (await search.return()).done, search.status, search.exhausted]);

for (const mistake of ["x := 1.\ny := z.", "result := count {1..2000000000}."]) {
  try {
    compile(mistake);
  } catch (error) {
    const [{ severity, file, line, column, message }] = error.diagnostics;
    const isError = error instanceof FmsError && error instanceof Error && error.message.includes(message);
    print("mistake", { isError, name: error.name, isLimit: error.isLimit, severity, file, line, column });
  }
}
