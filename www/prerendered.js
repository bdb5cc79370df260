// The first example's answer, which scripts/prerender.js puts into the HTML in every language.

import { language, regionalMarks } from "./language.js";

/**
 * What the page has noted, for this tab or else from the last visit.
 * @param {string} name
 */
const kept = (name) =>
  sessionStorage.getItem(`hemoplan/1/${name}`) ?? localStorage.getItem(`hemoplan/1/${name}`);

/** Whether the live page will open on the plan of the example that was prerendered. */
export function opensOnExample() {
  if (!EXAMPLE || !["", "#plan"].includes(location.hash)) return false;
  try {
    return (kept("open") ?? EXAMPLE) === EXAMPLE && !kept("choice");
  } catch {
    // Storage is blocked, so it holds no case.
    return true;
  }
}

/**
 * Writes the numbers with the reader's marks. Mexico and Colombia share a language but not these.
 * @param {HTMLElement} root
 * @param {string[]} written The thousands and decimal marks that the text has now.
 */
function localiseNumbers(root, written) {
  const wanted = regionalMarks(language()) ?? written;
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = /** @type {Text} */ (texts.currentNode);
    text.data = text.data.replace(
      /(\d)(\D)(?=\d)/g,
      (_, digit, mark) => digit + (wanted[written.indexOf(mark)] ?? mark),
    );
  }
}

/** Shows the example in the reader's language or, if they came for something else, only a note. */
export function showWhileLoading() {
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  // The English example has no template, as it is in place already.
  const template = document.getElementById(opensOnExample() ? `example-${language()}` : "loading");
  if (template instanceof HTMLTemplateElement)
    root.replaceChildren(template.content.cloneNode(true));
  for (const element of root.querySelectorAll("[data-message]")) {
    element.textContent = SHELL[language()][String(element.getAttribute("data-message"))];
  }
  const marks = root.querySelector("[data-marks]")?.getAttribute("data-marks");
  if (marks) localiseNumbers(root, [...marks]);
  document.documentElement.classList.remove("withheld");
}

/** The headline and chart that are on show, which the live page keeps until it has its own. */
export const prerenderedOverview = () =>
  opensOnExample() ? document.querySelector("[data-marks]")?.innerHTML : undefined;
