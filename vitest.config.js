/** Not in `npm run test:quick`: these spawn processes, run up to limits, drive Chromium or generate programs. */
const SLOW = [
  "test/apps/cli/{cli,optimising,output,stopping,streams,xlsx}.test.js",
  "test/apps/editor/lsp.test.js",
  "test/apps/library/{examples,solve,typescript}.test.js",
  "test/apps/playground/{drawings-browser,drawings-layout,files,firefox,keeping,library,server,solving,views}.test.js",
  "test/asp/{int32,pcf,stock-clingo}.test.js",
  "test/circuit/sizes.test.js",
  "test/core/finite.test.js",
  "test/dialects/{clingo,complex,generated}.test.js",
  "test/front/{damage,plans-round-trip}.test.js",
  "test/solve/{claims,clashes,consequences,explain,solvers,questions-generated,survey,witness-generated}.test.js",
  "test/solve/linear/client.test.js",
  "test/{examples,generated,limits}.test.js",
];

export default ({ mode }) => ({
  test: {
    include: ["test/**/*.test.js"],
    // By default, vitest leaves one core idle, and loads the compiler and clingo again for each file.
    ...(mode === "quick" && { exclude: SLOW, maxWorkers: "100%", isolate: false }),
    testTimeout: 60_000,
    // The command line gives the compiler a large stack too.
    execArgv: ["--stack-size=7000"],
  },
});
