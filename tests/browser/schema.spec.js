// The JSON Schema that the site serves, judged by a validator that is not ours.

import Ajv from "ajv";
import fs from "node:fs";
import { expect, test } from "./site.js";

/** @param {string} path */
const read = (path) => JSON.parse(fs.readFileSync(path, "utf8"));

test("the schema takes every case of ours, and refuses a spoilt one", async ({ request }) => {
  const schema = await (await request.get("case.schema.json")).json();
  const validate = new Ajv({ strictKeywords: true }).compile(schema);
  const cases = ["examples", "src/page/guide", "tests/fixtures/cases", "tests/fixtures/version-1"]
    .flatMap((folder) => fs.readdirSync(folder).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith(".json") && read(path).format === "hemoplan-case/1");
  expect(cases.length).toBeGreaterThan(10);
  for (const path of cases) {
    validate({ $schema: "case.schema.json", ...read(path) });
    expect(validate.errors, path).toBeNull();
  }

  /** @type {((file: any) => unknown)[]} */
  const slips = [
    (file) => delete file.format,
    (file) => (file.period_days = 0),
    (file) => (file.donor_groups["0+"] = 1),
    (file) => (file.components[0].kind = "red"),
    (file) => (file.components[0].shortage_penalti = 1),
    (file) => (file.components[0].demand = { "C+": 1 }),
    (file) => (file.components[0].compatibility = { "O+": "A+" }),
    (file) => (file.components[0].uncertainty.kind = "normal"),
    (file) => delete file.components[3].purchase.price,
    (file) => (file.machines[0].owned = 1.5),
    (file) => (file.machines = Array(9).fill(file.machines[0])),
    (file) => (file.methods[3].eligible = 25),
  ];
  for (const slip of slips) {
    const file = read("examples/district.json");
    slip(file);
    expect(validate(file), String(slip)).toBe(false);
  }
});
