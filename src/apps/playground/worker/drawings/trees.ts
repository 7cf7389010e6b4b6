import { formatValue } from "../../../../core/format.js";
import { Data, SetValue, type Value } from "../../../../core/value.js";
import { at } from "../../../../support/invariant.js";
import { COLOURS, type TableView, type TreeNode, type TreeView } from "../../drawing.js";
import { isList, membersOf } from "./relation.js";

const MAX_NODES = 500;
const MAX_DEPTH = 40;

interface Branch {
  readonly value: Value;
  readonly field?: string;
}

/** A node, with the index of its parent in preorder. */
interface Visit {
  readonly node: TreeNode & { readonly children: TreeNode[] };
  readonly parent?: number;
  readonly depth: number;
}

const isConstructed = (value: Value): value is Data =>
  value instanceof Data && value.tag.kind === "constructor" && !value.tag.notation;

function partsOf(value: Value): readonly Value[] {
  if (value instanceof SetValue && value.interval) return [];
  return membersOf(value) ?? (value instanceof Data ? value.fields : []);
}

/** Whether it is, or holds, a constructor with fields. */
const isNested = (value: Value): boolean =>
  isConstructed(value) ? value.tag.arity > 0 : partsOf(value).some(isNested);

const isBranch = (parent: Data, field: Value): boolean =>
  isNested(field) || (field instanceof Data && field.tag.siblings === parent.tag.siblings);

/** Whether it is, or holds, a constructor with a branch. */
const isTree = (value: Value): boolean =>
  isConstructed(value) ? value.fields.some((field) => isBranch(value, field)) : partsOf(value).some(isTree);

/** A node's text keeps the fields that are no branches. Where they are mixed, `_` marks the place of a branch. */
function split(value: Value): { text: string; branches: Branch[] } {
  if (!isNested(value)) return { text: formatValue(value), branches: [] };
  if (!isConstructed(value)) {
    const text = value instanceof SetValue ? "{ }" : isList(value) ? "[ ]" : "( )";
    return { text, branches: partsOf(value).map((part) => ({ value: part })) };
  }
  const { tag, fields } = value;
  const areBranches = fields.map((field) => isBranch(value, field));
  const branchesComeLast = areBranches.indexOf(true) > areBranches.lastIndexOf(false);
  const words = (branchesComeLast ? fields.slice(0, areBranches.indexOf(true)) : fields).map((field, i) =>
    areBranches[i] ? "_" : formatValue(field).replace(/^-.*/, "($&)"),
  );
  return {
    text: [tag.name, ...words].join(" "),
    branches: fields.flatMap((field, i) => (areBranches[i] ? { value: field, field: tag.fieldNames?.[i] } : [])),
  };
}

/** It keeps its own stack, since values can be very deep. */
function preorder(root: Value): Visit[] {
  const visits: Visit[] = [];
  const pending: (Branch & Omit<Visit, "node">)[] = [{ value: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { value, field, parent, depth } = next;
    const { text, branches } = split(value);
    const colour = isConstructed(value) && value.tag.arity > 0 ? COLOURS[value.tag.index] : undefined;
    const node = { text, colour, field, children: [] };
    if (parent !== undefined) at(visits, parent).node.children.push(node);
    for (const branch of branches.toReversed()) pending.push({ ...branch, parent: visits.length, depth: depth + 1 });
    visits.push({ node, parent, depth });
  }
  return visits;
}

function tableOfNodes(visits: readonly Visit[]): TableView {
  const hasFields = visits.some(({ node }) => node.field);
  return {
    kind: "table",
    headings: ["#", "node", "parent", ...(hasFields ? ["field"] : [])],
    rows: visits.map(({ node, parent }, i) =>
      [
        String(i + 1),
        node.text,
        parent === undefined ? "" : String(parent + 1),
        ...(hasFields ? [node.field ?? ""] : []),
      ].map((text) => ({ text })),
    ),
  };
}

/** The tree, unless it is too large, and a table of its nodes. A value that is no tree has neither. */
export function treeViews(value: Value): { tree?: TreeView; nodes?: TableView } {
  if (!isTree(value)) return {};
  const visits = preorder(value);
  const fits = visits.length <= MAX_NODES && visits.every(({ depth }) => depth <= MAX_DEPTH);
  return {
    tree: fits ? { kind: "tree", root: at(visits, 0).node, text: formatValue(value) } : undefined,
    nodes: tableOfNodes(visits),
  };
}
