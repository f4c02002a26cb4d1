import assert from "node:assert/strict";
import { test } from "node:test";

import { removeValue, setValue } from "../../../server/web/playground/json-edit.js";
import { parseTree } from "../../../server/web/playground/json-tree.js";

test("setting a value keeps the layout and the comments around it", () => {
  for (const [text, path, value, expected] of [
    ["{}", ["a", "b"], 1, '{"a": {"b": 1}}'],
    ['{ "a":1 /* one */ }', ["a"], 2, '{ "a":2 /* one */ }'],
    ['{"a": 1}', ["b"], "//", '{"a": 1, "b": "//"}'],
    ['{\n\t"a": 1 // one\n}', ["b"], 2, '{\n\t"a": 1, // one\n\t"b": 2\n}'],
    ['{"a": [1.0, // x\n 2]}', ["a"], [1, 3], '{"a": [1.0, // x\n 3]}'],
    ['{"\\u0061": "}\\""}', ["a"], 0, '{"\\u0061": 0}'],
    ['{"a": 5}', ["a", "b"], 1, '{"a": 5}'],
  ]) assert.equal(setValue(text, path, value), expected);
});

test("removing a value takes one comma with it, and no comment", () => {
  for (const [text, expected] of [
    ['{"a": 1}', "{}"],
    ['{"a": 1, "b": 2}', '{"b": 2}'],
    ['{"b": 2, "a": 1}', '{"b": 2}'],
    ['{"a": 1 /* , */, "b": 2}', '{/* , */ "b": 2}'],
    ['{\n  "b": 2, // two\n  "a": 1\n}', '{\n  "b": 2 // two\n}'],
    ['{"b": 2, // two\n  "a": 1}', '{"b": 2 // two\n  }'],
  ]) assert.equal(removeValue(text, ["a"]), expected);
});

test("text that is not JSON has no tree", () => {
  for (const text of ["", "{", "[1,]", "{1: 2}", '{"a" 1}', "{} x", "/* {}", "01", "[".repeat(100_000)]) {
    assert.equal(parseTree(text), undefined);
  }
});
