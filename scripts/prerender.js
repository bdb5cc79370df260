// Writes the top of the Plan view as HTML, from what `hemoplan prerender` works out.
//
// The markup follows that of src/web. tests/browser/first-visit.spec.js fails if they differ.

import { execFileSync } from "node:child_process";

/**
 * @typedef {object} Example The first example in one language.
 * @property {string} language
 * @property {string} language_name
 * @property {string} marks The thousands and decimal marks of its numbers.
 * @property {string[]} cases The names of all the examples, its own first.
 * @property {{ sentence: string, figures: Record<string, string>[] }} headline
 * @property {{ title: string, html: string[] }} chart Its markup on a wide page and on a phone.
 * @property {string} budget The label of the budget's field.
 */

/** @param {string} text */
const escape = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @param {string} label @param {string[]} options @param {number} chosen */
function select(label, options, chosen) {
  const items = options.map(
    (name, index) => `<option${index === chosen ? " selected" : ""}>${escape(name)}</option>`,
  );
  return `<label class="field"><select disabled aria-label="${label}">${items.join("")}</select></label>`;
}

/**
 * The controls beside the curve, which wait for the live page.
 * @param {Example} example
 * @param {(key: string) => string} say
 */
function controls(example, say) {
  const limit = (/** @type {string} */ label, /** @type {string} */ empty) =>
    `<label class="field"><span>${label}</span><input class="number" disabled placeholder="${say(empty)}"></label>`;
  const slider = (/** @type {string} */ key) => `<label class="field slider">
    <span>${say(key)}<b aria-hidden="true">${say("plan.as_entered")}</b></span><input type="range" disabled>
  </label>`;
  return `<section class="panel controls">
    <h2 class="visually-hidden">${say("plan.choose")}</h2>
    <div class="limits">
      ${limit(say("report.cap"), "field.donor_limit.none")}
      ${limit(escape(example.budget), "field.budget.none")}
    </div>
    <label class="field">
      <span>${say("field.flexibility")}</span>
      <select disabled><option>${say("plan.flexibility.free")}</option></select>
    </label>
    <div class="sliders">
      <div class="row"><h3>${say("plan.try")}</h3></div>
      ${slider("plan.demand")}${slider("plan.apheresis_cost")}
    </div>
  </section>`;
}

/**
 * @param {Example} example
 * @param {Example[]} all
 * @param {Record<string, string>} messages
 */
function view(example, all, messages) {
  const say = (/** @type {string} */ key) => escape(messages[key]);
  const links = ["plan", "year", "days", "data", "what_if", "method"].map((name, index) => {
    const current = index === 0 ? ` aria-current="page"` : "";
    return `<a href="#${name.replace("_", "-")}"${current}>${say(`app.view.${name}`)}</a>`;
  });
  const languages = all.map((it) => it.language_name);
  const figures = example.headline.figures.map(
    ({ id, label, value, note }) => `<div>
      <dt>${escape(label)}</dt><dd id="${id}">${escape(value)}</dd><dd class="note">${escape(note)}</dd>
    </div>`,
  );
  const { title, html } = example.chart;
  const markup = `<header class="masthead">
      <span class="brand">Hemoplan</span>
      <nav aria-label="${say("app.views")}">${links.join("")}</nav>
      <div class="pickers">
        ${select(say("app.case"), example.cases, 0)}
        ${select(say("app.language"), languages, all.indexOf(example))}
      </div>
    </header>
    <main data-state="solving" class="compact">
      <div class="view plan">
        <div class="title">
          <h1>${escape(example.cases[0])}</h1>
          <div class="row actions">
            <a class="button primary" href="#data/start">${say("guide.title")}</a>
            <button disabled>${say("export.title")}</button>
          </div>
          <p class="introduction">${say("plan.introduction")} <strong>${say("plan.example")}</strong></p>
        </div>
        <div class="overview unsolved">
          <div class="result prerendered" data-marks="${example.marks}">
            <h2 class="visually-hidden">${say("report.summary")}</h2>
            <p class="lead" id="sentence">${escape(example.headline.sentence)}</p>
            <dl class="figures">${figures.join("")}</dl>
            <figure class="chart">
              <figcaption><h3>${escape(title)}</h3></figcaption>
              <div role="img" aria-label="${escape(title)}">${html.join("")}</div>
            </figure>
          </div>
          <div class="side">
            ${controls(example, say)}
            <p class="note" role="status">${say("shell.loading")}</p>
          </div>
        </div>
      </div>
    </main>`;
  return markup.replace(/\n */g, "");
}

/**
 * The example's id, its English markup, and a template for each other language.
 * @param {string} program The native `hemoplan`.
 * @param {Record<string, Record<string, string>>} catalogues The messages of each language.
 */
export function prerender(program, catalogues) {
  /** @type {{ id: string, languages: Example[] }} */
  const { id, languages } = JSON.parse(String(execFileSync(program, ["prerender", "--json"])));
  const [english, ...others] = languages;
  const markup = (/** @type {Example} */ it) => view(it, languages, catalogues[it.language]);
  const templates = others.map(
    (it) => `<template id="example-${it.language}">${markup(it)}</template>`,
  );
  return { id, english: markup(english), templates: templates.join("") };
}
