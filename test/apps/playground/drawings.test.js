// The views that the worker gives of a value. Each must hold all of the value.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { drawingsOf } from "../../../src/apps/playground/worker/drawings.js";
import { searchExhaustively } from "../../../src/core/evaluate/search.js";
import { formatValue } from "../../../src/core/format.js";
import { tableOf } from "../../../src/core/table.js";
import { Data, listOf, SetValue, setOf, tagsOfType, tupleOf } from "../../../src/core/value.js";
import { checked } from "../../support/fms.js";

const viewsOf = (drawing) => [drawing, ...drawing.alternatives];
const kindsOf = (drawing) => viewsOf(drawing).map(({ kind }) => kind);
const viewOf = (drawing, kind) => viewsOf(drawing).find((view) => view.kind === kind);
const textsOf = ({ rows }) => rows.map((row) => row.map((cell) => cell?.text));
const drawn = (value, context = {}) => drawingsOf(new Map([["v", value]]), new Map(Object.entries(context)))[0];

function valuesOf(model) {
  const { program, evaluator } = checked(model);
  const [{ values }] = searchExhaustively(program, evaluator);
  return values;
}

const TYPES = `
  type Road = Road (from : Int) (to : Int) (km : Int).
  type Flight = Flight (from : String) (to : String) (price : Decimal).
  type Booking = Booking (room : String) (from : Int) (to : Int).
  type Leave = Leave (from : Date) (to : Date).
  type Slot = Slot (startHour : Int) (endHour : Int).
  type Meal = Meal (starter : Int) (endive : Int).
  type Tree = Leaf | Node Tree Int Tree.
  type Colour = Blue | Red.`;
const drawnFrom = (definition) => drawn(valuesOf(`${TYPES} ${definition}. show v.`).get("v"));

test.each([
  ["v := {Road 1 2 30, Road 2 1 40}", "graph timeline table"],
  ['v := {Flight "a" "b" (Decimal 5)}', "graph table"],
  ['v := {Booking "hall" 1 2}', "timeline table graph"],
  ["v := {Leave (ymd 2027 3 1) (ymd 2027 3 2)}", "timeline table"],
  ['v k :: element of {Slot 1 2} for k <- {"a"}', "timeline table"],
  ["v := {Meal 1 2}", "table"],
  ["v := {(1, 2), (2, 3)}", "graph table board"],
  ["v := {(1, 2, 3)}", "table graph"],
  ['v := {("a", 1)}', "table"],
  ["v k :: element of {3 - k} for k <- {1, 2}", "board table graph"],
  ["v k :: element of {1000 * k} for k <- {1, 2}", "table"],
  ['v k :: element of {"a"} for k <- {"a", "b"}', "graph table"],
  ["v a b :: element of {a} for a <- {1, 2}, b <- {1, 2}", "grid table"],
  ["v := [Red, Blue]", "list table"],
  ["v := [[1], []]", "grid list table"],
  ["v := Node Leaf 1 Leaf", "tree table"],
  ["v := [Node Leaf 1 Leaf, Leaf]", "tree list table"],
  ["v := {1, 3}", "text table"],
  ["v := Road 1 2 3", "text table"],
  ["v := Leaf", "text"],
  ["v := select {1} \\k -> k > 1", "text"],
  ["v k :: element of {1} for k <- {1..0}", "text"],
])("%s has the views %s", (definition, kinds) => {
  expect(kindsOf(drawnFrom(definition)).join(" ")).toBe(kinds);
});

describe("each view can be read back", () => {
  const recordsOf = (fieldNames) => {
    const [tag] = tagsOfType([{ kind: "constructor", name: "R", arity: fieldNames.length, fieldNames }]);
    return (fields) => new Data(tag, fields);
  };
  const small = fc.integer({ min: -3, max: 4 });
  const word = fc.constantFrom("a", "b", "two words", "x".repeat(200));
  const rowsOf = (...parts) => fc.uniqueArray(fc.tuple(...parts), { minLength: 1, maxLength: 30, selector: String });
  const sorted = (rows) => rows.map((row) => row.join("|")).sort();
  const cellsOf = ({ down, across, rows }) =>
    rows.flatMap((row, i) => row.flatMap((cell, j) => (cell ? [[down[i], across[j], cell.text]] : [])));

  test("a timeline, with bars that overlap, are empty or run backwards", () => {
    const record = recordsOf(["lane", "start", "end", "what", "cost"]);
    fc.assert(
      fc.property(rowsOf(word, small, small, word, small), (rows) => {
        const drawing = drawn(setOf(rows.map(record)));
        const bars = drawing.lanes.flatMap(({ name, bars }) =>
          bars.map(({ start, end, text }) => [name, start, end, ...text.split(", cost ")]),
        );
        expect(sorted(bars)).toEqual(sorted(rows));
        expect(sorted(textsOf(viewOf(drawing, "table")))).toEqual(sorted(rows));
      }),
    );
  });

  const arrowsIn = ({ nodes, edges }) =>
    edges.flatMap(({ from, to, isTwoWay, lines }) => {
      const ends = [nodes[from].text, nodes[to].text];
      return (isTwoWay ? [ends, ends.toReversed()] : [ends]).flatMap((pair) =>
        lines.length > 0 ? lines.map((line) => [...pair, line]) : [pair],
      );
    });

  test("a graph, with loops, parallel edges and edges both ways", () => {
    const record = recordsOf(["from", "to", "km"]);
    fc.assert(
      fc.property(rowsOf(small, small, fc.nat(1)), (rows) => {
        const expected = rows.map(([from, to, km]) => [from, to, `km ${km}`]);
        expect(sorted(arrowsIn(drawn(setOf(rows.map(record)))))).toEqual(sorted(expected));
      }),
    );
  });

  test("a set of pairs, as a graph and as a board", () => {
    fc.assert(
      fc.property(rowsOf(small, small), (rows) => {
        const drawing = drawn(setOf(rows.map(tupleOf)));
        expect(sorted(arrowsIn(drawing))).toEqual(sorted(rows));
        expect(sorted(cellsOf(viewOf(drawing, "board").layers[0]))).toEqual(sorted(rows.map((row) => [...row, "●"])));
      }),
    );
  });

  test("a list keeps its order and its repeats", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(small, small), { minLength: 1 }), (rows) => {
        const drawing = drawn(listOf(rows.map(tupleOf)));
        expect(drawing.items.map(({ text }) => text)).toEqual(rows.map(([a, b]) => `(${a}, ${b})`));
        expect(textsOf(viewOf(drawing, "table"))).toEqual(rows.map((row, i) => [i + 1, ...row].map(String)));
        expect(sorted(arrowsIn(viewOf(drawing, "graph")))).toEqual(sorted(rows.map((row, i) => [...row, `#${i + 1}`])));
      }),
    );
  });

  test("a partial function of three arguments, curried or not", () => {
    fc.assert(
      fc.property(rowsOf(word, small, word), fc.boolean(), (keys, isCurried) => {
        const rows = keys.map((key, i) => [...key, i]);
        const ofTriples = keys.map((key, i) => [tupleOf(key), i]);
        const drawing = drawn(isCurried ? tableOf("v", rows, 3) : tableOf("v", ofTriples, 1));
        const cells = drawing.layers.flatMap((layer) =>
          cellsOf(layer).map((cell) => [JSON.parse(layer.title.slice(2)), ...cell]),
        );
        expect(sorted(cells)).toEqual(sorted(rows));
        expect(sorted(textsOf(viewOf(drawing, "table")))).toEqual(sorted(rows));
      }),
    );
  });

  const [LEAF, NODE] = tagsOfType([
    { kind: "constructor", name: "Leaf", arity: 0 },
    { kind: "constructor", name: "Node", arity: 3 },
  ]);
  const leaf = new Data(LEAF, []);

  test("a tree", () => {
    const { node } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 6 }, fc.constant(leaf), tie("node")),
      node: fc.tuple(tie("tree"), small, tie("tree")).map((fields) => new Data(NODE, fields)),
    }));
    function written({ text, children }) {
      const parts = children.map((child) => (child.children.length > 0 ? `(${written(child)})` : child.text));
      return text.replaceAll("_", () => parts.shift());
    }
    fc.assert(fc.property(node, (tree) => written(drawn(tree).root) === formatValue(tree)));
  });

  test("a tree that is too deep to draw is its text, and a table of its nodes", () => {
    const deep = Array.from({ length: 20_000 }).reduce((tree) => new Data(NODE, [leaf, 1, tree]), leaf);
    const drawing = drawn(deep);
    expect([drawing.text, viewOf(drawing, "table").rows.length]).toEqual([formatValue(deep), 40_001]);
    expect(textsOf(viewOf(drawing, "table")).slice(0, 4)).toEqual([
      ["1", "Node _ 1 _", ""],
      ["2", "Leaf", "1"],
      ["3", "Node _ 1 _", "1"],
      ["4", "Leaf", "3"],
    ]);
  });

  test("what is too large for a drawing is a table of all its rows", () => {
    const rows = Array.from({ length: 25_000 }, (_, i) => [i, i + 1, 0]);
    const values = [
      tableOf("v", rows, 2),
      setOf(rows.map(recordsOf(["from", "to", "km"]))),
      listOf(rows.map(([first]) => first)),
    ];
    for (const drawing of values.map((value) => drawn(value)))
      expect([kindsOf(drawing), drawing.rows.length]).toEqual([["table"], 25_000]);
  });
});

test("dates, times and decimals are written as in a model", () => {
  expect(textsOf(viewOf(drawnFrom("v := {ymd 2027 3 1}"), "table"))).toEqual([["2027-03-01"]]);
  expect(drawnFrom('v := {Flight "a" "b" (Decimal 1250)}').edges[0].lines).toEqual(["12.50"]);
  expect(drawnFrom("v := [Time 570]").items[0].text).toBe("09:30");
});

test("a long range is never listed, whether it is shown or only known", () => {
  const range = new SetValue({ low: 1, high: 2e9, list: () => expect.unreachable() });
  expect(drawn(range).text).toBe("{1..2000000000}");
  expect(drawn(setOf([tupleOf([1, 2])]), { range }).kind).toBe("graph");
});

test("a known graph is drawn in the colours of a shown function, with the nodes that have no edge", () => {
  const values = valuesOf(`${TYPES} roads := {Road 1 2 5}.
    paint k :: element of {if k = 1 then Red else Blue} for k <- {1..3}. show paint, roads.`);
  const [graph, paint] = drawingsOf(new Map([["paint", values.get("paint")]]), values);
  expect([graph.name, paint.kind]).toEqual(["roads, by paint", "table"]);
  expect(graph.nodes).toEqual([
    { text: "1: Red", colour: "red" },
    { text: "2: Blue", colour: "blue" },
    { text: "3: Blue", colour: "blue" },
  ]);
});

test("squares are drawn on the known rectangle that holds them, and on their own if none does", () => {
  const cells = valuesOf("v := cross {1..3} {1..2}. show v.").get("v");
  const sides = (square) => {
    const drawing = drawn(setOf([tupleOf(square)]), { cells });
    const [{ down, across }] = viewOf(drawing, "board").layers;
    return [drawing.kind, down.join(""), across.join("")];
  };
  expect(sides([2, 2])).toEqual(["board", "123", "12"]);
  expect(sides([2, 7])).toEqual(["graph", "2", "7"]);
});

test("a known rectangle is not taken for a graph that a function colours", () => {
  const values = valuesOf(
    "cells := cross {1, 2} {1, 2}. queen r :: element of {r} for r <- {1, 2}. show queen, cells.",
  );
  expect(drawingsOf(new Map([["queen", values.get("queen")]]), values).map(({ kind }) => kind)).toEqual(["board"]);
});

test("a function's table has a column for each argument and each field, and keeps a tuple that is its result", () => {
  const table = drawnFrom("v m :: element of {(1, 2)} for m <- {Meal 3 4}");
  expect([table.headings, ...textsOf(table)]).toEqual([
    ["starter", "endive", "v"],
    ["3", "4", "(1, 2)"],
  ]);
});

test("a constructor has the same colour whichever others occur", () => {
  const values = valuesOf("type Move = Up | Down | Stay. a := [Stay]. b := [Up, Stay]. show a, b.");
  const [a, b] = drawingsOf(values, new Map()).map(({ items }) => items.map(({ colour }) => colour));
  expect([a, b]).toEqual([["blue"], ["red", "blue"]]);
});
