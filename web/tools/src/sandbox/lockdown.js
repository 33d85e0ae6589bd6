
// Leaves the worker nothing that two agents could both reach and change, and no way to tell the time.

/** The language's own globals, less those that tell the time (`Date`, `Temporal`, `Intl`, `Atomics`), watch the collector of
 * garbage (`WeakRef`, `FinalizationRegistry`) or run text (`eval`). Whatever a later browser adds is not here, and so is removed. */
const KEPT = `globalThis undefined NaN Infinity isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI
  encodeURIComponent Object Function Boolean Symbol Number BigInt Math String RegExp Array Map Set WeakMap WeakSet JSON Reflect
  Proxy Promise Iterator ArrayBuffer DataView Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array
  Float32Array Float64Array BigInt64Array BigUint64Array Error AggregateError EvalError RangeError ReferenceError SyntaxError
  TypeError URIError`.split(/\s+/);

/** Throws unless it can remove all else, so that no code runs in a worker that is half open. */
function removeOtherGlobals() {
  for (let scope = globalThis; scope !== Object.prototype; scope = Object.getPrototypeOf(scope)) {
    for (const key of Reflect.ownKeys(scope)) {
      if (KEPT.includes(String(key)) || Reflect.deleteProperty(scope, key)) continue;
      // Chromium has two constants that stay.
      if (typeof Reflect.get(scope, key) !== "number") throw new Error(`${String(key)} cannot be removed`);
    }
  }
}

/** `RegExp.$1` and its kin tell of the last match, whoever made it. Firefox cannot delete them, so the constructor is replaced. */
function hideLastMatch() {
  const original = globalThis.RegExp;
  /** @param {[string]} parts @returns {object} */
  function RegExp(...parts) {
    return new.target ? Reflect.construct(original, parts, new.target) : original(...parts);
  }
  Object.assign(RegExp, { prototype: original.prototype, escape: Reflect.get(original, "escape") });
  Reflect.set(original.prototype, "constructor", RegExp);
  Reflect.set(globalThis, "RegExp", RegExp);
}

/** Firefox keeps an error's stack behind this getter. */
const readStack = Object.getOwnPropertyDescriptor(Error.prototype, "stack")?.get;

/** @param {Error} error */
export function stackOf(error) {
  return String(readStack ? readStack.call(error) : error.stack);
}

/** A whole stack would tell the code which part of the judge is calling. A few frames are enough to find a line. */
function hideCallers() {
  Reflect.deleteProperty(Error.prototype, "stack");
  Object.assign(Error, { stackTraceLimit: 3, captureStackTrace() {} });
}

/** Values that lead to prototypes which the kept globals do not. @returns {unknown[]} */
function hiddenValues() {
  /** Older browsers have no `Iterator`. @type {any[]} */
  const [iterator, Iterator] = [[].values(), Reflect.get(globalThis, "Iterator")];
  // The engine still throws its own kinds of error, such as Firefox's `InternalError`, once their names are gone.
  const errors = Object.getOwnPropertyNames(globalThis).filter((name) => name.endsWith("Error"));
  return [
    ...errors.map((name) => Reflect.get(globalThis, name)),
    function* () {}, async () => {}, async function* () {}, (function () { return arguments; })(), new Error(),
    iterator, ""[Symbol.iterator](), new Map().values(), new Set().values(), "".matchAll(/./g),
    iterator.drop?.(0), Iterator?.from?.({ next() {} }), Iterator?.concat?.(), Iterator?.zip?.([]),
  ];
}

/** The objects that can be reached from these. @param {unknown[]} roots */
function reachable(roots) {
  /** @type {Set<object>} */
  const found = new Set();
  const pending = [...roots];
  while (pending.length > 0) {
    const object = /** @type {object} */ (pending.pop());
    if (Object(object) !== object || found.has(object)) continue;
    found.add(object);
    pending.push(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      pending.push(property?.value, property?.get, property?.set);
    }
  }
  return found;
}

/** Engines leave their fast paths for arrays and loops once one of these is a getter.
 * @param {object} prototype @param {PropertyKey} key */
function isWatchedByEngines(prototype, key) {
  return typeof key === "symbol" || key === "next" || (key === "constructor" && prototype === Array.prototype);
}

/** An object cannot be assigned a property that its frozen prototype has, so `error.name = …` would throw. A setter lets it.
 * @param {object} prototype */
function allowOverriding(prototype) {
  for (const key of Reflect.ownKeys(prototype)) {
    const { value, writable, configurable } = Object.getOwnPropertyDescriptor(prototype, key) ?? {};
    if (!writable || !configurable || isWatchedByEngines(prototype, key)) continue;
    Object.defineProperty(prototype, key, {
      get: () => value,
      set(own) { Object.defineProperty(this, key, { value: own, writable: true, enumerable: true, configurable: true }); },
    });
  }
}

/** @param {object} console The one global that is not the language's. */
export function lockDown(console) {
  const hidden = hiddenValues();
  removeOtherGlobals();
  Reflect.set(globalThis, "console", console);
  hideLastMatch();
  hideCallers();
  // Each copy of the code gets one of its own.
  Reflect.deleteProperty(Math, "random");

  const shared = reachable([globalThis, ...hidden]);
  for (const object of shared) {
    if (Object.hasOwn(object, "constructor")) allowOverriding(object);
  }
  for (const object of reachable([...shared])) Object.freeze(object);
}
