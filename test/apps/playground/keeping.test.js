import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "../../support/fms.js";
import {
  add,
  address,
  choose,
  downloaded,
  editor,
  inChromium,
  open,
  openTab,
  page,
  press,
  reload,
  sees,
  share,
  switchTo,
  textIn,
  textsOf,
  visitAfresh,
  write,
} from "../../support/playground.js";

const stored = () => page.evaluate(() => ({ ...localStorage }));

async function openFromMyWork(text) {
  await press("My work");
  await page.locator("#work-list .work", { hasText: text }).click();
}

async function rename(button, name) {
  await press(button);
  await page.getByLabel("New name").fill(name);
  await page.keyboard.press("Enter");
}

inChromium("work in the browser", () => {
  test("it outlasts a reload and the tab, in the documented format", async () => {
    await write("given n : Int. result := n.");
    await add("data.json", '{"n": 41}');
    await reload();
    expect([await textIn("Model"), await textIn("Data")]).toEqual(["given n : Int. result := n.", '{"n": 41}']);
    await openTab();
    await press("Run");
    await sees("figure", "41");
    const files = [
      { name: "queens.fms", text: "given n : Int. result := n." },
      { name: "data.json", text: '{"n": 41}' },
    ];
    expect(Object.entries(await stored()).map(([key, json]) => [key, JSON.parse(json)])).toEqual([
      [expect.stringMatching(/^fms-playground\//), { version: 2, changed: expect.any(Number), files, removed: [] }],
    ]);
  });

  test("arrow keys on the Examples menu leave a way back, and keep no example", async () => {
    await write("mine := 1.");
    await page.getByLabel("Examples").focus();
    for (let i = 0; i < 3; i++) await page.keyboard.press("ArrowDown");
    const example = await page.getByLabel("Examples").inputValue();
    expect(await textsOf("#name")).toEqual([example]);
    await press("Go back to it");
    expect(await textIn("Model")).toBe("mine := 1.");
    await choose("map.fms");
    await reload();
    expect(await textsOf("#name")).toEqual(["map.fms"]);
    await openFromMyWork("mine := 1.");
    expect([await textIn("Model"), Object.keys(await stored()).length]).toEqual(["mine := 1.", 1]);
  });

  test("New starts another work, and files can be renamed", async () => {
    await write("first := 1.");
    await press("New");
    expect(await textIn("Model")).toBe("");
    await rename("Rename the model", "notes.txt");
    expect(await page.getByLabel("New name").evaluate((field) => field.validationMessage)).toContain(".fms or .pcf");
    await page.keyboard.press("Escape");
    await rename("Rename the model", "plan.fms");
    await write("given cities : Set String. result := count cities.");
    await add("towns.csv", "cities\nRome\nOslo");
    await rename("Rename this file", "cities.csv");
    await reload();
    expect(await textsOf("#name, #files button")).toEqual(["plan.fms", "cities.csv"]);
    await press("Run");
    await sees("figure", "2");
    await press("My work");
    expect(await textsOf("#work-list strong")).toEqual(["plan.fms", "queens.fms"]);
  });

  test("a file that is removed or replaced can be restored, after a reload too", async () => {
    await add("a.json", "{}");
    await press("Remove");
    await reload();
    expect(await textsOf("#files button")).toEqual([]);
    await press("Restore a.json");
    await open({ "a.json": '{"newer": 1}' });
    await sees("#data", "newer");
    await press("Restore a.json");
    expect(await textIn("Data")).toBe("{}");
    page.once("dialog", (dialog) => dialog.accept());
    await press("Discard");
    expect(JSON.stringify(await stored())).not.toContain("newer");
  });

  test("deleting a work can be undone", async () => {
    await write("mine := 1.");
    await press("My work");
    await press("Delete queens.fms");
    expect(await stored()).toEqual({});
    await page.keyboard.press("Enter");
    await page.locator("#work-list .work").click();
    await reload();
    expect(await textIn("Model")).toBe("mine := 1.");
  });

  test("each file has its own undo history", async () => {
    await add("a.json", '{"a": 1}');
    await add("b.json", '{"b": 2}');
    await press("a.json");
    await editor("Data").press("Control+z");
    expect(await textIn("Data")).toBe("");
    await press("b.json");
    expect(await textIn("Data")).toBe('{"b": 2}');
    await press("a.json");
    await editor("Data").press("Control+y");
    expect(await textIn("Data")).toBe('{"a": 1}');
    await choose("map.fms");
    await editor("Model").press("Control+z");
    await press("Go back to it");
    await press("b.json");
    await editor("Data").press("Control+z");
    expect([await textIn("Data"), Object.keys(await stored()).length]).toEqual(["", 1]);
  });

  test("two tabs that change one work both keep their changes", async () => {
    await write("shared := 0.");
    const first = page;
    await openTab();
    await write("second := 2.");
    const second = page;
    await switchTo(first);
    await write("first := 1.");
    await sees("#notice-work", "Another tab has changed");
    await reload();
    expect(await textIn("Model")).toBe("first := 1.");
    await switchTo(second);
    await reload();
    expect(await textIn("Model")).toBe("second := 2.");
  });

  test.each([
    ["newer version", '{"version": 3, "sheets": []}'],
    ["Damaged", '{"version": 2, "files": [{"name": "a.fms", "te'],
    ["Damaged", "null"],
  ])("stored data is left alone and can be downloaded: %s, %s", async (reason, foreign) => {
    await write("mine := 1.");
    const [key] = Object.keys(await stored());
    await page.evaluate((item) => localStorage.setItem(...item), [key, foreign]);
    await write("mine := 2.");
    await reload();
    expect([await textIn("Model"), (await stored())[key]]).toEqual(["mine := 2.", foreign]);
    await press("Show");
    await sees("#work-list", reason);
    expect(String((await downloaded("Download")).bytes)).toBe(foreign);
  });

  test("full storage is said, and making room saves the work", async () => {
    await open({ "large.fms": `// ${"x".repeat(100_000)}` });
    await page.evaluate(() => {
      for (let size = 2 ** 23, i = 0; size >= 1; i++) {
        try {
          localStorage.setItem(`other ${i}`, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await choose("map.fms");
    await write("mine := 1.");
    await sees("#notice-storage", "storage is full");
    await press("My work");
    await press("Delete large.fms");
    expect(await textsOf("#notice-storage")).toEqual([""]);
    await reload();
    expect(await textIn("Model")).toBe("mine := 1.");
  });

  test("denied storage is said, the work lasts as long as the page, and leaving asks first", async () => {
    await page.addInitScript(() =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      }),
    );
    await reload();
    await write("mine := 1.");
    await sees("#notice-storage", "denies this page storage");
    await choose("map.fms");
    await press("Go back to it");
    expect(await textIn("Model")).toBe("mine := 1.");
    const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
    expect(dialog.type()).toBe("beforeunload");
    await dialog.dismiss();
  });
});

inChromium("links", () => {
  test("one holds the model and its data, whose strings stay text", async () => {
    const markup = "<img src=x onerror=alert(1)>é";
    await write("given word : String. result := {(word, 1)}.");
    await add("data.json", JSON.stringify({ word: markup }));
    await visitAfresh(await share());
    await press("Run");
    await sees("figure td", markup);
    expect(await page.locator("figure img").count()).toBe(0);
  });

  test("edits after Share outlast a reload, and the older link opens beside them", async () => {
    await write("older := 1.");
    const link = await share();
    await write("newer := 2.");
    await reload();
    expect([await textIn("Model"), page.url()]).toEqual(["newer := 2.", address.href]);
    await page.goto(link);
    await sees("#model", "older");
    await page.goBack();
    await sees("#model", "newer");
    await openTab(link);
    expect([await textIn("Model"), Object.keys(await stored()).length]).toEqual(["older := 1.", 2]);
  });

  test("one from the first release opens and runs", async () => {
    await write("mine := 1.");
    await openTab(address.href + readFileSync(join(ROOT, "test/release-1/written/link.txt"), "utf8").trim());
    await sees("#model", "A value of every kind");
    await press("Run");
    await sees("figure td", "-lamp");
    expect(JSON.parse((await downloaded("JSON")).bytes).solutions[0]).toEqual(
      JSON.parse(readFileSync(join(ROOT, "test/release-1/written/solution.jsonl"))),
    );
    await press("Go back to it");
    expect(await textIn("Model")).toBe("mine := 1.");
  });

  test.each([
    ["is damaged", "eJyr"],
    ["newer version", deflateSync('{"version": 3}').toString("base64url")],
  ])("one that cannot be read leaves the work open: %s", async (reason, data) => {
    await write("mine := 1.");
    await page.goto(`${address.href}#model=${data}`);
    await sees("#notice-work", reason);
    expect(await textIn("Model")).toBe("mine := 1.");
  });
});

const folder = mkdtempSync(join(tmpdir(), "fms-test-"));
const served = join(folder, "served.fms");
writeFileSync(served, "");
afterAll(() => rmSync(folder, { recursive: true }));

async function saveAndReload(text) {
  writeFileSync(served, text);
  await reload();
}

inChromium("a served model", () => {
  test("a reload shows what has been saved on disk, with the data that was added in the page", async () => {
    await add("data.json", "{}");
    await saveAndReload("disk := 1.");
    expect([await textIn("Model"), await textsOf("#files button, .notice")]).toEqual(["disk := 1.", ["data.json"]]);
  });

  test("edits in the page outlast a reload, and a change on disk", async () => {
    await write("mine := 1.");
    await reload();
    expect(await textIn("Model")).toBe("mine := 1.");
    await sees("#notice-work", "not in the file on disk");
    await saveAndReload("disk := 2.");
    expect(await textIn("Model")).toBe("disk := 2.");
    await press("Show my edits");
    expect(await textIn("Model")).toBe("mine := 1.");
    writeFileSync(served, "disk := 3.");
    await openFromMyWork(served);
    await sees("#model", "disk := 3.");
  });
}, [served]);
