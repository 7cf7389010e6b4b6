import { expect, test } from "vitest";
import { encodingsOf, solvedUnder } from "../support/encodings.js";
import { fms } from "../support/fms.js";

const MODELS = {
  "a job shop": `start :: function from {1..5} to image {480..1320} W.
    noOverlap {1..5} (\\j -> U (start j)) (\\j -> 20 * j). minimize U (maxBy {1..5} \\j -> W (U (start j) + 20 * j)).`,
  "working days": `day :: function from {1..9} to {W (20000 + d) || d <- {0..120}, d % 7 < 5}. distinct {1..9} day.
    ! {1..8} \\e -> W (U (day e) + 2) < day (e + 1). (if day 1 < day 5 then day 5 else day 1) <= W 20050.`,
  "a window for each": `day j :: element of {W (j + d) || d <- {0..40}} for j <- {1..30}.
    ! {1..29} \\j -> j % 4 ~= 0 => W (U (day j) + 3) <= day (j + 1).`,
};

test.each(Object.entries(MODELS))("times get the encodings of integers in %s", (_name, model) => {
  const [plain, wrapped] = [
    model.replace(/\b[WU]\b/g, "id"),
    model.replace(/\bW\b/g, "Time").replace(/\bU\b/g, "minutes"),
  ];
  expect([...encodingsOf(wrapped)]).toEqual(expect.arrayContaining([...encodingsOf(plain), "slots"]));
});

test("narrow windows that spread over a year keep their order literals", () => {
  const model = `day j :: element of image {0..40} (addDays (Date j)) for j <- {1..365}.
    ! {1..364} \\j -> j % 4 ~= 0 => addDays (day j) 3 <= day (j + 1).`;
  expect(encodingsOf(model)).toContain("order encoding");
});

test.each([
  ["d :: element of {Date 1, Date 5, Date 9}", 3],
  ["d k :: element of {Date (2 * n) || n <- {k..3}} for k <- {1..3}", 6],
  ["d k :: element of {Date (2 * n) || n <- {k..3}} for k <- {1..4}", 0],
  ["d a b :: element of image {a..b} Time for a <- {1, 2}, b <- {2, 3}", 12],
  ["type Due = Due Date. d :: element of {Due (Date (n * n)) || n <- {1..4}}. d > Due (Date 4)", 2],
])("each value comes once: %s", async (model, count) => {
  expect(await solvedUnder({ maxListed: 0 }, "slots", `${model}.`)).toBe(count);
});

test("`consequences` speaks of dates and amounts", async () => {
  const model = `day :: function from {1, 2} to image {0..50} (addDays (ymd 2027 3 1)). price :: element of image {0..100000} Decimal.
    end :: element of image {0..99} Time. addDays (day 1) 49 <= day 2. day 1 = ymd 2027 3 1. price > Decimal 500. end > clock 1 38.`;
  expect((await fms(["consequences", "m.fms", "--json"], { "m.fms": model })).json).toMatchObject({
    possible: { day: { 1: ["2027-03-01"], 2: ["2027-04-19", "2027-04-20"] }, end: ["01:39"] },
    certain: { day: { 1: "2027-03-01" }, end: "01:39" },
    ranges: { price: [5.01, 1000] },
  });
});
