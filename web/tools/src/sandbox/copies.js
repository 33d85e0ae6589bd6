
// Turns the user's module into a function, so that each agent can have a copy with variables of its own.
// Importing the module once for each agent would do the same, but a search needs thousands, and modules are never freed.

const CODE_NAME = "your-code.js";
const COMMENT = /\/\/.*\r?\n|\/\*(?:[^*]|\*(?!\/))*\*\//g;
const [GAP, LETTER] = [String.raw`(?:\s|${COMMENT.source})`, String.raw`[\p{ID_Continue}$]`];
/** `export default`, `export { … }`, or the `export` before a declaration. It also matches in comments and in text. */
const EXPORT = new RegExp(String.raw`\bexport(?:${GAP}+default\b|${GAP}*\{(?:${GAP}|${LETTER}|,)*\}|(?=${GAP}+(?:const|let|var|function|class|async)\b))`, "gu");
const AS_DEFAULT = new RegExp(String.raw`(${LETTER}+)\s+as\s+default\b`, "u");

/** The lockdown removes these globals. */
const browser = { Blob: globalThis.Blob, URL: globalThis.URL, random: Math.random };

/** The code as the engine has it, line for line with the user's. */
let source = "";

/** @param {string} text */
function importText(text) {
  const blob = new browser.Blob([`${text}\n//# sourceURL=${CODE_NAME}`], { type: "text/javascript" });
  return import(/* @vite-ignore */ `${browser.URL.createObjectURL(blob)}#${CODE_NAME}`);
}

/** A module that exports the code as a function. Importing it runs none of the code.
 * @param {string} code @param {number[]} spared The places of matches of `EXPORT` that are left alone. */
function wrapped(code, spared) {
  let exported = "$default";
  const body = code.replace(EXPORT, (match, place) => {
    if (spared.includes(place)) return match;
    exported = match.replace(COMMENT, " ").match(AS_DEFAULT)?.[1] ?? exported;
    return (match.endsWith("default") ? "const $default =" : ";") + match.replace(/[^\n]/g, "");
  });
  // With a letter escaped, the word means the same in names, text and patterns, but is an error as a keyword.
  const sealed = body.replaceAll("import", "impor\\u0074");
  // Code that closes our braces, to keep a variable outside them, leaves the `break` without its label.
  const label = `code${String(browser.random()).replace(/\D/g, "")}`;
  return `export default (Math, globalThis, $default) => { ${label}: { ${sealed}\n;return ${exported}; break ${label}; } };`;
}

/** A counter, mixed by the last steps of MurmurHash3. @param {number} seed */
function seededRandom(seed) {
  /** @param {number} bits */
  function mixed(bits) {
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }
  let counter = mixed(seed);
  return () => mixed((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32;
}

/** Gives the function that makes a copy of the code's default export, from the seed of that copy's `Math.random`.
 * @param {string} code @returns {Promise<(seed: number) => unknown>} */
export async function compile(code) {
  // The engine says which matches are no keywords: those that can stay inside a function.
  /** @type {number[]} */
  const spared = [];
  for (const { index } of code.matchAll(EXPORT)) {
    await importText(wrapped(code, [index])).then(() => spared.push(index), () => {});
  }
  source = wrapped(code, spared);
  const { default: evaluate } = await importText(source);
  return (seed) => {
    const ownMath = Object.freeze(Object.create(Math, { random: { value: seededRandom(seed) } }));
    const ownGlobal = Object.create(globalThis, { Math: { value: ownMath }, globalThis: { get: () => ownGlobal } });
    return evaluate(ownMath, Object.freeze(ownGlobal));
  };
}

/** The code's own syntax error, which our braces may have moved or hidden. It runs nothing, as the first import never resolves.
 * @param {string} code @returns {Promise<unknown>} */
export function syntaxErrorOf(code) {
  return importText(`import "nothing";${code}`).catch((error) => (error instanceof SyntaxError ? error : undefined));
}

/** The line on which one of the code's functions starts. @param {Function} defined @param {string} name */
export function lineOfFunction(defined, name) {
  const text = Function.prototype.toString.call(defined);
  let [bestLine, bestScore] = [0, -Infinity];
  // The same text may also stand in a comment, or as another of the functions.
  for (let place = source.indexOf(text); place >= 0; place = source.indexOf(text, place + 1)) {
    const lines = source.slice(0, place).split("\n");
    const before = lines[lines.length - 1];
    const isComment = before.includes("//") || source.lastIndexOf("/*", place) > source.lastIndexOf("*/", place);
    const score = Number(before.includes(name)) - 2 * Number(isComment);
    if (score > bestScore) [bestLine, bestScore] = [lines.length, score];
  }
  return bestLine || undefined;
}
