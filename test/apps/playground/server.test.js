import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, spawned } from "../../support/fms.js";
import { serve } from "../../support/playground.js";

let server;
let address;

beforeAll(async () => {
  ({ server, address } = await serve(join(ROOT, "examples/queens.fms")));
});
afterAll(() => server.kill());

async function statusOf(path, headers = {}) {
  const [response] = await once(
    request({ host: address.hostname, port: address.port, path, headers }).end(),
    "response",
  );
  return response.resume().statusCode;
}

test("the server has its own files and the model, and nothing else", async () => {
  expect(address.hostname).toBe("127.0.0.1");
  expect(await (await fetch(new URL("model.json", address))).json()).toMatchObject({ name: "queens.fms" });
  const paths = ["/", "/page.js", "/../index.js", "/%2e%2e/index.js", "/map.fms", "/package.json"];
  expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual([200, 200, 404, 404, 404, 404]);
  expect(await statusOf("/model.json", { host: "other.invalid" })).toBe(404);
});

test("a port in use and a missing model are errors", async () => {
  expect(await spawned(["playground", "--port", address.port])).toMatchObject({
    exit: 2,
    err: expect.stringContaining("is in use"),
  });
  expect(await spawned(["playground", "none.fms"])).toMatchObject({
    exit: 2,
    err: expect.stringContaining("no such file"),
  });
});

test("a second server takes another port, and says that work is kept for each port apart", async () => {
  const second = await serve();
  try {
    const said = [];
    second.server.stderr.on("data", (text) => said.push(text));
    await expect
      .poll(() => said.join(""), { timeout: 30_000 })
      .toContain(`to find this work again, pass \`--port ${second.address.port}\``);
    expect(second.address.port).not.toBe(address.port);
  } finally {
    second.server.kill();
  }
});
