
// Leaves the worker nothing that two agents could both reach and change, and no way to tell the time.

/** The language's own globals, less those that tell the time (`Date`, `Temporal`, `Intl`, `Atomics`), watch the collector of
 * garbage (`WeakRef`, `FinalizationRegistry`) or run text (`eval`). Whatever a later browser adds is not here, and so is removed. */
const KEPT = `globalThis undefined NaN Infinity isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI
  encodeURIComponent Object Function Boolean Symbol Number BigInt Math String RegExp Array Map Set WeakMap WeakSet JSON Reflect
  Proxy Promise Iterator ArrayBuffer DataView Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array
  Float32Array Float64Array BigInt64Array BigUint64Array Error AggregateError EvalError RangeError ReferenceError SyntaxError
  TypeError URIError`.split(/\s+/);

/** Throws unless it can remove all else, so that no code runs in a worker that is half open.
 * @param {object} object @param {PropertyKey[]} kept */
function keepOnly(object, kept) {
  for (const key of Reflect.ownKeys(object)) {
    if (kept.includes(key) || Reflect.deleteProperty(object, key)) continue;
    if (typeof Reflect.get(object, key) !== "number") throw new Error(`${String(key)} cannot be removed`);
  }
}

/** Values whose prototypes no global leads to. @returns {unknown[]} */
function hiddenValues() {
  /** Older browsers have no `Iterator`. @type {any[]} */
  const [iterator, Iterator] = [[].values(), Reflect.get(globalThis, "Iterator")];
  return [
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

/** Engines leave their fast paths for arrays, loops and patterns once one of these is a getter.
 * @param {object} prototype @param {PropertyKey} key */
function isWatchedByEngines(prototype, key) {
  if (key === "constructor") return prototype === Array.prototype || prototype === RegExp.prototype;
  return key === "next" || key === "exec" || typeof key === "symbol";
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
  for (let scope = globalThis; scope !== Object.prototype; scope = Object.getPrototypeOf(scope)) keepOnly(scope, KEPT);
  Reflect.set(globalThis, "console", console);
  // `RegExp.$1` and its kin tell of the last match, whoever made it.
  keepOnly(RegExp, ["prototype", "name", "length", "escape", Symbol.species]);
  // Each copy of the code gets one of its own.
  Reflect.deleteProperty(Math, "random");

  const shared = reachable([globalThis, ...hiddenValues()]);
  for (const object of shared) {
    if (Object.hasOwn(object, "constructor")) allowOverriding(object);
  }
  for (const object of reachable([...shared])) Object.freeze(object);
}
